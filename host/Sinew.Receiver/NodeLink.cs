using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver;

/// <summary>The host's end of the link with one node, through all of the node's boots.</summary>
internal sealed class NodeLink
{
    private const long AcknowledgePeriodUs = 250_000;
    private const long GreetPeriodUs = 100_000;

    // A node that was switched on this shortly before the recorder is taken from its first sample.
    private const long JustStartedUs = 5_000_000;

    // Stragglers of an earlier boot have come by then.
    private const long BootOverAfterUs = 2_000_000;
    private const int MostBootsKept = 8;

    private readonly Action<Fact> _learn;
    private readonly HostVoice _voice;
    private readonly OrderedDictionary<uint, Boot> _boots = [];
    private Boot? _current;
    private long _acknowledgeAtUs;
    private long _greetAtUs;
    private (long Samples, long Lost, int Boots) _forgotten;

    internal NodeLink(NodePlacement placement, HostVoice voice, Action<Fact> learn) =>
        (Placement, _voice, _learn) = (placement, voice, learn);

    public NodePlacement Placement { get; }

    public NodeCondition Condition { get; } = new();

    public long Samples => _forgotten.Samples + Ledgers.Sum(ledger => ledger.Samples);

    /// <summary>Samples that can never be had.</summary>
    public long Lost => _forgotten.Lost + Ledgers.Sum(ledger => ledger.Lost);

    /// <summary>Samples that the node is known to have taken, and has yet to deliver.</summary>
    public long Backlog => Ledgers.Sum(ledger => ledger.Backlog);

    public int Restarts => Math.Max(0, _forgotten.Boots + _boots.Count - 1);

    /// <summary>Whether, after the recording's end, nothing more is to come from this node.</summary>
    public bool IsComplete =>
        _current is null
        || (_current.Ledger.Backlog == 0
            && (_current.Ledger.HasEnded || Condition.Status?.Flags.HasFlag(StatusFlags.Leaving) == true));

    /// <summary>
    /// The fault, one of <see cref="LossCauses"/>, from which its sensor had not come back when the recording ended.
    /// It is known after <see cref="Reception.GiveUp"/>.
    /// </summary>
    public string? StoppedBy { get; private set; }

    internal Action<ButtonPress>? OnPress { get; init; }

    internal IEnumerable<StreamLedger> Ledgers => _boots.Values.Select(boot => boot.Ledger);

    /// <summary>When the recording ended; samples taken later are not wanted.</summary>
    internal long? EndUs { get; set; }

    private Addressee? Addressee => _current is { Window: { } window } boot
        ? new Addressee(Placement.Id, boot.Ledger.Began.BootId, window.Newest, Condition.Address)
        : null;

    /// <summary>Asks the node to flicker its LED. Its status says whether it does.</summary>
    public void Identify()
    {
        if (Addressee is { } node)
        {
            _voice.Identify(node);
        }
    }

    /// <summary>
    /// Asks the node to store a calibration and start again. Its next description says whether it has.
    /// </summary>
    public void Calibrate(float[] parameters)
    {
        if (Addressee is { } node)
        {
            _voice.Calibrate(node, parameters);
        }
    }

    internal StreamLedger Begin(StreamBegan began)
    {
        if (_boots.Count == MostBootsKept)
        {
            StreamLedger oldest = _boots.GetAt(0).Value.Ledger;
            oldest.GiveUp(LossCauses.NodeRestarted);
            _forgotten = (_forgotten.Samples + oldest.Samples, _forgotten.Lost + oldest.Lost, _forgotten.Boots + 1);
            _boots.RemoveAt(0);
        }

        return (_current = _boots[began.BootId] = new Boot(new StreamLedger(began, _learn))).Ledger;
    }

    /// <summary>
    /// Answers a packet that does not name this host. It may be a replay, so it is believed in nothing; but if the node
    /// is really there, the answer pairs it.
    /// </summary>
    internal void Greet(Datagram datagram)
    {
        Condition.NoteUnpaired(datagram.ArrivedUs * 1e-6);
        if (datagram.ArrivedUs >= _greetAtUs)
        {
            _greetAtUs = datagram.ArrivedUs + GreetPeriodUs;
            byte[] bytes = datagram.Bytes;
            _voice.Acknowledge(
                new(Placement.Id, Envelope.BootId(bytes), Envelope.Counter(bytes), datagram.Sender), 0, []);
        }
    }

    internal PacketFault Accept(NodePacket packet, Datagram datagram, HostTime at)
    {
        (uint bootId, int counter) = (Envelope.BootId(datagram.Bytes), Envelope.Counter(datagram.Bytes));
        if (!_boots.ContainsKey(bootId) && packet is NodeStatus first)
        {
            Open(bootId, first, at);
        }

        // Samples that overtake their description are passed over, and fetched again once it has come.
        if (!_boots.TryGetValue(bootId, out Boot? boot))
        {
            return PacketFault.None;
        }

        if (!(boot.Window ??= new ReplayWindow(counter)).Admit(counter))
        {
            return PacketFault.Repeated;
        }

        bool isNewest = counter == boot.Window.Newest;
        boot.HeardUs = at.Us;
        Condition.HeardS = at.Seconds;
        Condition.Address = isNewest && boot == _current ? datagram.Sender : Condition.Address;
        return packet switch
        {
            NodeStatus status => Take(status, boot, at),
            PressPacket press => Take(press, boot.Ledger, at),
            _ => Take((SamplePacket)packet, boot.Ledger, at),
        };
    }

    internal void Tick(long nowUs, bool acknowledgeNow)
    {
        if (nowUs < _acknowledgeAtUs && !acknowledgeNow)
        {
            return;
        }

        _acknowledgeAtUs = nowUs + AcknowledgePeriodUs;
        foreach (Boot over in _boots.Values.Where(boot => boot != _current && nowUs - boot.HeardUs > BootOverAfterUs))
        {
            over.Ledger.GiveUp(LossCauses.NodeRestarted);
        }

        if (Addressee is { } node)
        {
            StreamLedger ledger = _current!.Ledger;
            _voice.Acknowledge(node, ledger.StoredTo, ledger.Wanted(), ledger.PressesStored);
        }
    }

    internal void GiveUp()
    {
        foreach (StreamLedger ledger in Ledgers)
        {
            ledger.GiveUp(LossCauses.NotFetched);
        }

        // A node tells of a loss only when its chip comes back, so the last one is the host's to write down.
        if (StoppedBy is null && _current?.Stall is var (status, heardUs))
        {
            string cause = LossCauses.Of(status.LastFault);
            long endClockUs = status.ClockUs + ((EndUs ?? _current.HeardUs) - heardUs);
            StoppedBy = _current.Ledger.LoseTail(status.NextSample, endClockUs, cause) ? cause : null;
        }
    }

    private void Open(uint bootId, NodeStatus status, HostTime at)
    {
        NodeDescription description = status.Description;
        int atStart = status.NextSample - StreamLedger.SamplesIn(description, at.Us);
        int firstWanted = atStart < StreamLedger.SamplesIn(description, JustStartedUs) ? 0 : atStart;

        // What an earlier recording holds is not fetched a second time.
        firstWanted = Math.Clamp(status.StoredTo, firstWanted, status.NextSample);
        var began = new StreamBegan(Placement.Id, bootId, description, firstWanted, status.ClockUs, at);
        _learn(began);
        Begin(began);
        Condition.NoteNewStream();
        if (description.Crash.Length > 0)
        {
            _learn(new Mark(at, $"restarted after {description.Crash}", Placement.Id));
        }
    }

    private PacketFault Take(NodeStatus status, Boot boot, HostTime at)
    {
        // A status that was overtaken has nothing new to say.
        if (status.ClockUs < boot.Status?.ClockUs)
        {
            return PacketFault.None;
        }

        NoteEnd(boot.Ledger, status.NextSample, status.Flags.HasFlag(StatusFlags.Sampling) ? at.Us : EndUs);
        boot.Ledger.Extend(status.NextSample, status.OldestSample);
        if ((status.Flags & (StatusFlags.Sampling | StatusFlags.Leaving)) == 0)
        {
            boot.Stall = (status, at.Us);
        }

        if (status.FaultCount != (boot.Status?.FaultCount ?? status.FaultCount))
        {
            _learn(new Mark(at, $"sensor fault: {LossCauses.Of(status.LastFault)}", Placement.Id));
        }

        if (status.BatteryV < NodeCondition.LowBatteryV && !boot.HasWarnedOfBattery)
        {
            boot.HasWarnedOfBattery = true;
            _learn(new Mark(at, "battery low", Placement.Id));
        }

        Condition.Status = boot == _current ? status : Condition.Status;
        boot.Status = status;
        return PacketFault.None;
    }

    private PacketFault Take(PressPacket packet, StreamLedger ledger, HostTime at)
    {
        int count = packet.Presses - Math.Max(packet.Stored, ledger.PressesHeard);
        if (count > 0)
        {
            ledger.PressesHeard = packet.Presses;
            var press = new ButtonPress(Placement, at with { Us = at.Us - packet.AgeUs }, count);
            _learn(press.ToMark());
            OnPress?.Invoke(press);
        }

        return PacketFault.None;
    }

    private PacketFault Take(SamplePacket packet, StreamLedger ledger, HostTime at)
    {
        if (!packet.Records.OfType<Batch>().All(ledger.Began.Description.Describes))
        {
            return PacketFault.Malformed;
        }

        foreach (SampleRecord record in packet.Records)
        {
            if (packet.IsLive && record is Batch batch)
            {
                NoteEnd(ledger, batch.EndSample, at.Us);
                Condition.NoteLive(batch, at.Seconds);
            }

            ledger.Add(record, packet.IsLive ? at : null);
        }

        return PacketFault.None;
    }

    /// <summary>
    /// The first word from a node after the end tells how far it had come by then, even if it was out of reach.
    /// </summary>
    private void NoteEnd(StreamLedger ledger, int nextSample, long? atUs)
    {
        if (atUs - EndUs is { } sinceEndUs)
        {
            ledger.EndAt(nextSample - StreamLedger.SamplesIn(ledger.Began.Description, sinceEndUs));
        }
    }

    private sealed class Boot(StreamLedger ledger)
    {
        public StreamLedger Ledger => ledger;

        /// <summary>Null for a boot that is known only from the file.</summary>
        public ReplayWindow? Window { get; set; }

        public NodeStatus? Status { get; set; }

        /// <summary>The last status in which its sensor was not sampling, and when that came.</summary>
        public (NodeStatus Status, long HeardUs)? Stall { get; set; }

        public long HeardUs { get; set; }

        public bool HasWarnedOfBattery { get; set; }
    }
}
