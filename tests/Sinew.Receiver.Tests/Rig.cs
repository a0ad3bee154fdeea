using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Network;

namespace Sinew.Receiver.Tests;

/// <summary>An IMU node and an insole whose samples spell out their own times.</summary>
internal static class Rig
{
    public const long Imu = 1;
    public const long Insole = 2;

    public static IReadOnlyList<NodePlacement> Nodes { get; } =
        [.. Kit.Of([Segment.Pelvis, new(BodyPart.Insole, Side.Left)])
            .Nodes.Select((node, index) => node with { Id = index + 1 })];

    public static VirtualBench Bench(NetworkFaults? faults = null, KitHardware? hardware = null) =>
        new(Nodes, new TimecodeScene(), hardware ?? new KitHardware(Seed: 1), faults);

    public static NodeLink Link(this VirtualBench bench, long nodeId = Imu) => bench.Host!.Nodes[nodeId];

    public static NodeState State(this VirtualBench bench, long nodeId = Imu) =>
        bench.Link(nodeId).Condition.StateAt(bench.HostNowUs * 1e-6);

    public static SimulatedNode Node(this VirtualBench bench, long nodeId = Imu) =>
        bench.Nodes.Nodes.First(node => node.Placement.Id == nodeId);

    public static void RunFor(this VirtualBench bench, double seconds) =>
        bench.Nodes.RunUntil(bench.Nodes.NowS + seconds);

    public static long Drops(this Reception host, DropReason reason) =>
        host.Dropped.ByReason.GetValueOrDefault(reason)?.Count ?? 0;
}
