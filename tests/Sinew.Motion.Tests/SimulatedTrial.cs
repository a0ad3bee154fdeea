using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Sensing;

namespace Sinew.Motion.Tests;

/// <summary>The firmware on a simulated body, heard over a virtual network.</summary>
internal sealed class SimulatedTrial
{
    public const double MassKg = 72;
    public const double HeightM = 1.75;

    private static readonly Lazy<SimulatedTrial> SharedWalk = new(() => new SimulatedTrial("walk", seed: 1));

    public SimulatedTrial(
        string scenario, int seed, double? seconds = null, ChipModel chip = default,
        Action<VirtualBench>? meanwhile = null, Wearing? wearing = null)
    {
        IBodyMotion body = Scenarios.Create(scenario, new Wearer(MassKg, HeightM));
        var bench = new VirtualBench(Kit, Scene.Of(body, wearing ?? new()), new KitHardware(seed) { Chip = _ => chip });
        meanwhile?.Invoke(bench);
        bench.Finish(seconds ?? body.DurationS);
        Facts = bench.Facts;
        TrueTables = Truth.Tables(body, seconds ?? body.DurationS);
    }

    public static SimulatedTrial Walk => SharedWalk.Value;

    public static WearerDetails Known { get; } = new(null, MassKg, HeightM);

    public static IReadOnlyList<NodePlacement> Kit { get; } =
    [
        .. Legs.WholeChain.Select((segment, index) => new NodePlacement(index, segment)),
        .. new[] { Side.Left, Side.Right }.Select(side =>
            new NodePlacement(10 + (int)side, new(BodyPart.Insole, side), InsoleLayout.Standard(side, 0.266))),
    ];

    public static IEnumerable<string> Flexions =>
        from joint in new[] { "hip_flexion", "knee_flexion", "ankle_dorsiflexion" }
        from side in "lr"
        select $"{joint}_{side}";

    public IReadOnlyList<Fact> Facts { get; }

    public IReadOnlyList<ResultTable> TrueTables { get; }

    /// <param name="isHeard">By a node's segment and, roughly, the time.</param>
    public Trial Heard(WearerDetails? wearer = null, Func<string, double, bool>? isHeard = null) => NodeTrial.From(
        "simulated",
        Kit,
        Facts.Where(fact => fact is not BatchArrived { Batch.FirstSample: var sample, NodeId: var id }
            || (isHeard?.Invoke(Kit.First(node => node.Id == id).Name, sample / 102.0) ?? true)),
        wearer ?? Known);

    public double RmsError(ResultTable table, string column) => Truth.RmsError(table, TrueTable(table.Name), column);

    public double Peak(string tableName, string column) => TrueTable(tableName)[column].Max(Math.Abs);

    private ResultTable TrueTable(string name) => TrueTables.First(table => table.Name == name);
}
