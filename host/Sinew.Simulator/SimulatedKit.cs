using System.Collections.Concurrent;
using Sinew.Motion.Nodes;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Network;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>
/// The real firmware on simulated boards, one for each node that the scene has something for. The scene begins with
/// the first sample that any node takes, which is also where a recording's clock begins.
/// </summary>
internal sealed class SimulatedKit
{
    // Time for the batch that holds the last instant to be taken.
    private const double LastBatchS = 0.045;

    // A node waits this long for a host that it has not got, and this long for one that answers but stores nothing.
    private const double WaitForHostS = 3;
    private const double WaitForProgressS = 10;

    private readonly PriorityQueue<SimulatedNode, double> _due = new();
    private readonly List<SimulatedNode> _nodes = [];
    private readonly ConcurrentQueue<Action> _posted = new();
    private readonly ISimulatedNetwork _network;
    private readonly KitHardware _hardware;
    private readonly double? _sceneStartS;

    public SimulatedKit(IEnumerable<NodePlacement> nodes, Scene scene, ISimulatedNetwork network, KitHardware hardware)
    {
        (_network, _hardware) = (network, hardware);
        var seeds = new Random(hardware.Seed);
        ILookup<bool, (NodePlacement Node, Random Random)> byIsInsole =
            nodes.Select(node => (node, new Random(seeds.Next()))).ToLookup(part => part.node.Insole is not null);
        _sceneStartS = byIsInsole[false].Min(part => StartImu(part.Node, scene, part.Random)) ?? 0;
        foreach ((NodePlacement node, Random random) in byIsInsole[true])
        {
            StartInsole(node, scene, random);
        }
    }

    /// <summary>The nodes that are switched on.</summary>
    public IReadOnlyList<SimulatedNode> Nodes => _nodes;

    /// <summary>The scene's time that every node has reached.</summary>
    public double NowS { get; private set; }

    private long Backlog => _nodes.Sum(node => (long)Math.Max(0, node.Program.Backlog));

    private double SceneStartS => _sceneStartS ?? 0;

    /// <summary>From any thread: has something done to the nodes between two of their turns.</summary>
    public void Post(Action change) => _posted.Enqueue(change);

    /// <summary>Runs the nodes, each when its turn comes.</summary>
    public void RunUntil(double endS, CancellationToken cancellation = default)
    {
        while (_due.TryPeek(out SimulatedNode? node, out double dueS) && !cancellation.IsCancellationRequested)
        {
            NowS = Math.Min(endS, dueS - SceneStartS);
            _network.WaitUntil(NowS);
            if (NowS >= endS)
            {
                return;
            }

            while (_posted.TryDequeue(out Action? change))
            {
                change();
            }

            node.Button.RunUntil(NowS);
            node.Program.RunOnce();
            _due.DequeueEnqueue(node, node.Board.NowS);
        }
    }

    /// <summary>Samples until then, and goes on until the host has stored it all, or has had its chance.</summary>
    /// <param name="cancellation">Ends the sampling early.</param>
    /// <returns>Whether everything was handed over.</returns>
    public bool RunAndHandOver(double endS, CancellationToken cancellation = default)
    {
        RunUntil(endS + LastBatchS, cancellation);
        _nodes.ForEach(node => node.Program.Leave());
        (double leftS, double hadHostS, double progressS) = (NowS, NowS, NowS);
        for (long backlog = Backlog; backlog > 0; backlog = Backlog)
        {
            RunUntil(NowS + 0.1, CancellationToken.None);
            hadHostS = _nodes.Any(node => node.Program is { Backlog: > 0, HasHost: true }) ? NowS : hadHostS;
            progressS = Backlog < backlog ? NowS : progressS;
            if (Backlog > 0 && (NowS > hadHostS + WaitForHostS || NowS > progressS + WaitForProgressS))
            {
                return false;
            }
        }

        // Long enough for each node's status to say that it has finished.
        RunUntil(Math.Max(NowS, leftS + 0.6), CancellationToken.None);
        return true;
    }

    /// <summary>Boots a node up to its first sample, and gives that sample's time.</summary>
    private double? StartImu(NodePlacement placement, Scene scene, Random random)
    {
        if (scene.ImuOn(placement, random) is not { } source)
        {
            return null;
        }

        var board = new SimulatedBoard(poweredOnS: random.Within(0.004), random.Within(_hardware.CrystalError));
        SimulatedNode node = NewNode(placement, board, cells: null);
        node.Chip = SimulatedChip.Attach(
            _hardware.Chip(placement), board, new InScene(source, this), random.Within(_hardware.ChipClockError));
        node.Program.RunOnce();
        _due.Enqueue(node, board.NowS);
        return node.Chip.NextSampleS;
    }

    private void StartInsole(NodePlacement placement, Scene scene, Random random)
    {
        if (scene.InsoleOn(placement, random) is { } countsAt)
        {
            double poweredOnS = SceneStartS + 0.005 + random.Within(0.004);
            var board = new SimulatedBoard(poweredOnS, random.Within(_hardware.CrystalError));
            var cells = new SimulatedMultiplexers(board, placement.CellCount, atS => countsAt(atS - SceneStartS));
            _due.Enqueue(NewNode(placement, board, cells), board.NowS);
        }
    }

    private SimulatedNode NewNode(NodePlacement placement, SimulatedBoard board, SimulatedMultiplexers? cells)
    {
        _nodes.Add(
            new SimulatedNode(placement, _hardware, board, cells, _network.Open(placement.Id), () => _sceneStartS));
        return _nodes[^1];
    }

    private sealed class InScene(IImuSource source, SimulatedKit kit) : IImuSource
    {
        public bool HasMagnetometer => source.HasMagnetometer;

        public ImuSignal At(double timeS) => source.At(timeS - kit.SceneStartS);
    }
}
