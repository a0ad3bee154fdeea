using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Node;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;
using Sinew.Node.Imu;
using Sinew.Node.Insole;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Network;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>
/// The real firmware on simulated boards, one for each node that the scene has something for. The scene begins with
/// the first sample that any node takes, which is also where a recording's clock begins.
/// </summary>
public sealed class SimulatedKit
{
    private const double CrystalError = 40e-6;
    private const double ChipClockError = 0.015;

    // Time for the batch that holds the last instant to be sent.
    private const double HandOverS = 0.045;

    private readonly PriorityQueue<(SimulatedBoard Board, INode Firmware), double> _due = new();
    private readonly List<NodePlacement> _running = [];
    private readonly ISimulatedNetwork _network;
    private readonly double _sceneStartS;

    /// <param name="seed">Decides the mounting, every sensor and clock error, and the noise.</param>
    public SimulatedKit(IEnumerable<NodePlacement> nodes, Scene scene, ISimulatedNetwork network, int seed)
    {
        _network = network;
        var seeds = new Random(seed);
        (NodePlacement Node, Random Random)[] parts = [.. nodes.Select(node => (node, new Random(seeds.Next())))];
        _sceneStartS =
            parts.Where(part => part.Node.Insole is null).Min(part => StartImu(part.Node, scene, part.Random)) ?? 0;
        foreach ((NodePlacement node, Random random) in parts.Where(part => part.Node.Insole is not null))
        {
            StartInsole(node, scene, random);
        }
    }

    /// <summary>The nodes that are switched on.</summary>
    public IReadOnlyList<NodePlacement> Running => _running;

    /// <summary>
    /// Runs the nodes, each when its turn comes, until they have sent all up to <paramref name="endS"/>.
    /// </summary>
    public void RunUntil(double endS, CancellationToken cancellation = default)
    {
        while (_due.TryPeek(out (SimulatedBoard Board, INode Firmware) node, out double dueS)
            && dueS - _sceneStartS < endS + HandOverS
            && !cancellation.IsCancellationRequested)
        {
            _network.WaitUntil(dueS - _sceneStartS);
            node.Firmware.RunOnce();
            _due.DequeueEnqueue(node, node.Board.NowS);
        }
    }

    // A real board draws its boot id from hardware noise: two runs with one seed must not look like one boot.
    private static NodeIdentity IdentityOf(NodePlacement node) => new(node.Id, (uint)Random.Shared.NextInt64(1L << 32));

    /// <summary>Boots a node up to its first sample, and gives that sample's time.</summary>
    private double? StartImu(NodePlacement node, Scene scene, Random random)
    {
        if (scene.ImuOn(node.Segment, random) is not { } source)
        {
            return null;
        }

        var board = new SimulatedBoard(poweredOnS: random.Within(0.004), random.Within(CrystalError));
        var chip = SimulatedChip.Attach(
            ChipModel.Icm20948, board, new InScene(source, this), random.Within(ChipClockError));
        var firmware = new ImuNode(
            IdentityOf(node), new Icm20948(board, board), node.Calibration ?? ImuCalibration.Identity(), board,
            new Radio(board, this));
        firmware.RunOnce();
        Add(node, board, firmware);
        return chip.NextSampleS;
    }

    private void StartInsole(NodePlacement node, Scene scene, Random random)
    {
        if (scene.InsoleOn(node.Segment.Side, node.Insole!, random) is { } countsAt)
        {
            var board = new SimulatedBoard(_sceneStartS + 0.005 + random.Within(0.004), random.Within(CrystalError));
            var wiring =
                new SimulatedMultiplexers(board, node.Insole!.Cells.Count, atS => countsAt(atS - _sceneStartS));
            var scanner = new CellScanner(wiring.Channels, wiring.AddressLines, node.Insole.Cells.Count);
            Add(node, board, new InsoleNode(IdentityOf(node), scanner, board, new Radio(board, this)));
        }
    }

    private void Add(NodePlacement node, SimulatedBoard board, INode firmware)
    {
        _running.Add(node);
        _due.Enqueue((board, firmware), board.NowS);
    }

    private sealed class InScene(IImuSource source, SimulatedKit kit) : IImuSource
    {
        public bool HasMagnetometer => source.HasMagnetometer;

        public ImuSignal At(double timeS) => source.At(timeS - kit._sceneStartS);
    }

    private sealed class Radio(SimulatedBoard board, SimulatedKit kit) : IDatagramSender
    {
        public void Send(byte[] buffer, int length) =>
            kit._network.Send(buffer.AsSpan(0, length), board.NowS - kit._sceneStartS);
    }
}
