using Sinew.Core.Wire;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Receiver;
using Sinew.Receiver.Wire;
using Sinew.Simulator.Network;

namespace Sinew.Simulator;

/// <summary>The real firmware and the real receiver, joined by a virtual network and run as fast as can be.</summary>
internal sealed class VirtualBench
{
    private const double TickS = 0.01;
    private const int TicksPerCommit = 25;

    private readonly IReadOnlyList<NodePlacement> _kit;
    private readonly KitHardware _hardware;
    private long _ticks;

    public VirtualBench(
        IReadOnlyList<NodePlacement> kit, Scene scene, KitHardware hardware, NetworkFaults? faults = null)
    {
        (_kit, _hardware) = (kit, hardware);
        Store = (facts, _) => Facts.AddRange(facts);
        Network = new VirtualNetwork(faults ?? new(), hardware.Seed, hardware.Port, RunHostUntil);
        Nodes = new SimulatedKit(kit, scene, Network, hardware);
        Host = NewHost();
    }

    public SimulatedKit Nodes { get; }

    public VirtualNetwork Network { get; }

    /// <summary>Null while the host is down.</summary>
    public Reception? Host { get; set; }

    /// <summary>How far the host's clock is ahead of the scene's.</summary>
    public double HostClockErrorS { get; set; }

    /// <summary>Commits facts, four times a second. By default it adds them to <see cref="Facts"/>.</summary>
    public Action<IReadOnlyList<Fact>, HostTime> Store { get; set; }

    /// <summary>False for a host that only listens, or whose disk is stuck.</summary>
    public bool Commits { get; set; } = true;

    public List<Fact> Facts { get; } = [];

    public long HostNowUs => HostUs(_ticks * TickS);

    /// <summary>All that a host would have recorded of a kit in a scene.</summary>
    public static List<Fact> Record(IReadOnlyList<NodePlacement> kit, Scene scene, double seconds, int seed)
    {
        var bench = new VirtualBench(kit, scene, new KitHardware(seed));
        bench.Finish(seconds);
        return bench.Facts;
    }

    /// <summary>A host that has just started, and knows nothing.</summary>
    public Reception NewHost(bool hearsStrangers = false, IReadOnlyList<NodePlacement>? kit = null) =>
        new(kit ?? _kit, _hardware.Key, (datagram, address) => Network.SendFromHost(datagram, address, _ticks * TickS))
        {
            HearsStrangers = hearsStrangers,
            CallAddresses = [UdpAddress.Broadcast(_hardware.Port + 1)],
        };

    /// <summary>Samples until then, lets the nodes hand over, and closes the recording.</summary>
    public void Finish(double endS)
    {
        Nodes.RunAndHandOver(endS);
        Host?.GiveUp();
        Commit();
    }

    public Trial ToTrial(WearerDetails? wearer = null) => NodeTrial.From("simulated", _kit, Facts, wearer ?? new());

    private long HostUs(double sceneS) => (long)((sceneS + HostClockErrorS) * 1e6);

    private void RunHostUntil(double timeS)
    {
        while ((_ticks + 1) * TickS <= timeS)
        {
            foreach ((byte[] bytes, long sender, double arrivedS) in Network.TakeAtHost(++_ticks * TickS))
            {
                Host?.Accept(new Datagram(bytes, sender, HostUs(arrivedS)));
            }

            if (_ticks % TicksPerCommit == 0)
            {
                Commit();
            }

            Host?.Tick(HostNowUs);
        }
    }

    private void Commit()
    {
        if (Commits && Host?.TakeCheckpoint() is { } checkpoint)
        {
            Store(checkpoint.Facts, new HostTime(Host.Epoch, HostNowUs));
            checkpoint.ConfirmStored();
        }
    }
}
