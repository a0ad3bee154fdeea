using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Validation.Chain;

/// <summary>An hour's simulated walk, with randomly mounted sensors that wobble and whose gyro bias wanders.</summary>
internal sealed class EnduranceTable : IAccuracyTable
{
    private const double HourS = 3600;
    private const double SpanS = 300;

    // The walk begins with three seconds of standing.
    private const double TenSecondsOfWalkingS = 13;

    private static readonly Wearing Loosely = new() { Wobbles = true, BiasWanders = true };

    private static readonly (string Label, Wearing Wearing)[] Cases =
    [
        ("no magnetometer", Loosely with { HasMagnetometers = false }),
        ("bent field", Loosely with { BendsField = true }),
    ];

    public string Name => "endurance";

    public void Print(Request request, TextWriter output)
    {
        IBodyMotion body = Scenarios.Create("walk", new Wearer(72, 1.75));
        ResultTable truth = Truth.Tables(body, HourS).First(table => table.Name == BodyTables.Angles);
        output.WriteTable(
            "Endurance: RMS error in degrees of the worst leg angle, flexion / other angles, nothing removed",
            ["field", "10 s of walking alone", "minutes 0–5", "minutes 30–35", "minutes 55–60"],
            Cases.Select((each, index) => RowOf(each.Label, each.Wearing, body, truth, seed: index + 1)));
    }

    private static string[] RowOf(string label, Wearing wearing, IBodyMotion body, ResultTable truth, int seed)
    {
        ResultTable Angles(double toS)
        {
            Trial trial = IdealTrial.Of(body, Legs.WholeChain, wearing, 0, toS, seed);
            return TrialAnalysis.Of(trial, OrientationMethods.Default)[BodyTables.Angles];
        }

        ResultTable hour = Angles(HourS);
        double[] startsS = [0, HourS / 2, HourS - SpanS];
        return [label, Worst(Angles(TenSecondsOfWalkingS), truth, 0),
            .. startsS.Select(atS => Worst(hour, truth, atS))];
    }

    private static string Worst(ResultTable angles, ResultTable truth, double fromS)
    {
        double Of(bool flexion) => angles.Columns.Where(column => column.Name.Contains("flexion") == flexion)
            .Max(column => Truth.RmsError(angles, truth, column.Name, fromS, fromS + SpanS));
        return $"{Of(flexion: true):F1} / {Of(flexion: false):F1}";
    }
}
