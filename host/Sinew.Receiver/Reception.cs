using System.Security.Cryptography;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver;

/// <summary>What has been learnt since the last checkpoint. Nodes hear of it only once it is stored.</summary>
internal sealed class Checkpoint
{
    private readonly (StreamLedger Ledger, int SettledTo, int Presses)[] _progress;

    internal Checkpoint(IReadOnlyList<Fact> facts, IEnumerable<StreamLedger> ledgers) =>
        (Facts, _progress) = (facts, [.. ledgers.Select(ledger => (ledger, ledger.SettledTo, ledger.PressesHeard))]);

    public IReadOnlyList<Fact> Facts { get; }

    /// <summary>
    /// To be called, on the reception's thread, when <see cref="Facts"/> and all before them are safe.
    /// </summary>
    public void ConfirmStored() => Array.ForEach(_progress, stream =>
        (stream.Ledger.StoredTo, stream.Ledger.PressesStored) = (stream.SettledTo, stream.Presses));
}

/// <summary>
/// The host's side of the protocol, with no socket, file, thread or clock of its own: datagrams go in, and facts and
/// replies come out. Not thread-safe.
/// </summary>
internal sealed class Reception
{
    private const long CallPeriodUs = 1_000_000;
    private const int MostNodes = 1024;

    private readonly OrderedDictionary<long, NodeLink> _links = [];
    private readonly HmacSigner _signer;
    private readonly HostVoice _voice;

    // New for each run, so that nothing recorded from an earlier one can be played back into this one.
    private readonly int _session = RandomNumberGenerator.GetInt32(1, int.MaxValue);
    private List<Fact> _unstored = [];
    private long _callAtUs;

    /// <param name="send">Sends a datagram to a packed address.</param>
    public Reception(IEnumerable<NodePlacement> kit, byte[] key, Action<byte[], long> send)
    {
        _signer = new HmacSigner(key);
        _voice = new HostVoice(_session, _signer, send);
        foreach (NodePlacement node in kit)
        {
            AddLink(node);
        }
    }

    /// <summary>Raised at once for each new fact, long before it is stored.</summary>
    public event Action<Fact>? Learnt;

    /// <summary>Raised once for a press, however often its node repeats it.</summary>
    public event Action<ButtonPress>? Pressed;

    /// <summary>Whether any node that has the key is heard, whatever the kit file says of it.</summary>
    public bool HearsStrangers { get; init; }

    /// <summary>Where to call for nodes while some are not heard: broadcast addresses, and fixed ones.</summary>
    public IReadOnlyList<long> CallAddresses { get; init; } = [];

    /// <summary>See <see cref="HostTime.Epoch"/>.</summary>
    public int Epoch { get; set; }

    /// <summary>In the kit's order.</summary>
    public IReadOnlyDictionary<long, NodeLink> Nodes => _links;

    public DropCounts Dropped { get; } = new();

    /// <summary>Goes on from what a file holds, so that only the rest is fetched.</summary>
    /// <param name="looseEnds">Each stream's newest batch, and the gaps that are to be asked for again.</param>
    public void Recall(IEnumerable<StoredStream> streams, IReadOnlyList<StreamFact>? looseEnds = null)
    {
        foreach (StoredStream stream in streams.Where(stream => _links.ContainsKey(stream.Began.NodeId)))
        {
            StreamLedger ledger = _links[stream.Began.NodeId].Begin(stream.Began);
            foreach ((int first, int count, bool isLost) in stream.Spans)
            {
                ledger.Recall(first, count, isLost);
            }

            foreach (StreamFact looseEnd in (looseEnds ?? [])
                .Where(fact => (fact.NodeId, fact.BootId) == (stream.Began.NodeId, stream.Began.BootId)))
            {
                ledger.Recall(looseEnd);
            }
        }
    }

    /// <summary>Takes any bytes at all.</summary>
    public void Accept(Datagram datagram)
    {
        byte[] bytes = datagram.Bytes;
        PacketFault fault = Envelope.Check(bytes, bytes.Length, _signer);
        if (fault != PacketFault.None)
        {
            Dropped.Count(DropCounts.ReasonFor(fault), datagram);
        }
        else if (NodePacket.Read(bytes) is not { } packet)
        {
            Dropped.Count(DropReason.Malformed, datagram);
        }
        else if (Route(packet, datagram) is { } reason)
        {
            Dropped.Count(reason, datagram);
        }
    }

    /// <summary>Sends the acknowledgements and calls that are due.</summary>
    public void Tick(long nowUs, bool acknowledgeNow = false)
    {
        foreach (NodeLink link in _links.Values)
        {
            link.Tick(nowUs, acknowledgeNow);
        }

        if (nowUs >= _callAtUs)
        {
            _callAtUs = nowUs + CallPeriodUs;
            bool misses = HearsStrangers
                || _links.Values.Any(
                    link => link.Condition.StateAt(nowUs * 1e-6) is NodeState.NotHeard or NodeState.Silent);
            foreach (long address in misses ? CallAddresses : [])
            {
                _voice.Call(address);
            }
        }
    }

    public void Mark(string text, long nowUs) => Learn(new Mark(new HostTime(Epoch, nowUs), text));

    public Checkpoint TakeCheckpoint()
    {
        (List<Fact> facts, _unstored) = (_unstored, []);
        return new Checkpoint(facts, _links.Values.SelectMany(link => link.Ledgers));
    }

    /// <summary>Ends the recording. Samples taken until now are still fetched.</summary>
    public void End(long nowUs)
    {
        foreach (NodeLink link in _links.Values)
        {
            link.EndUs ??= nowUs;
        }
    }

    /// <summary>Stops waiting: whatever is still outstanding is written down as a gap.</summary>
    public void GiveUp()
    {
        foreach (NodeLink link in _links.Values)
        {
            link.GiveUp();
        }
    }

    private NodeLink AddLink(NodePlacement node) =>
        _links[node.Id] = new NodeLink(node, _voice, Learn) { OnPress = press => Pressed?.Invoke(press) };

    private DropReason? Route(NodePacket packet, Datagram datagram)
    {
        long nodeId = Envelope.NodeId(datagram.Bytes);
        NodeLink? link = _links.GetValueOrDefault(nodeId)
            ?? (HearsStrangers && _links.Count < MostNodes ? AddLink(new NodePlacement(nodeId, null)) : null);
        if (link is null)
        {
            return DropReason.NotInKit;
        }

        if (!HearsStrangers && packet is NodeStatus status && status.Description.CellCount != link.Placement.CellCount)
        {
            return DropReason.WrongKindOfNode;
        }

        if (Envelope.Session(datagram.Bytes) != _session)
        {
            link.Greet(datagram);
            return DropReason.NotPaired;
        }

        PacketFault fault = link.Accept(packet, datagram, new HostTime(Epoch, datagram.ArrivedUs));
        return fault == PacketFault.None ? null : DropCounts.ReasonFor(fault);
    }

    private void Learn(Fact fact)
    {
        _unstored.Add(fact);
        Learnt?.Invoke(fact);
    }
}
