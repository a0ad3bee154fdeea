using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Results;

namespace Sinew.Motion.Gait;

/// <summary>Strides, turns and mean cycles, from whatever is measured of the legs.</summary>
internal sealed class GaitStage : IStage
{
    public IReadOnlyList<string> TableNames { get; } = [StrideTable.Name, GaitCycles.Name];

    public Findings Run(Study study)
    {
        EventDetector detector = study.Options.Events;
        Leg[] measured =
            [.. Cores.Select(Enum.GetValues<Side>(), side => new Leg(study, side)).Where(leg => leg.IsMeasured)];
        Leg[] legs = [.. measured.Where(detector.CanTime)];
        if (legs.Length == 0)
        {
            return Nothing(measured.Length == 0
                ? "they need a gyro and an accelerometer on a foot or shank, an insole or force plates"
                : Lacking(detector));
        }

        (Stride[] strides, Turn[] turns) = StridesOf(study, legs, detector);
        if (strides.Length == 0)
        {
            return Nothing(Walking.NotFound) with { Lists = [StrideTable.Of([])] };
        }

        bool seesTurns = legs.Any(leg => leg.Limb is not null);
        var gait = GaitSummary.Of(detector.Name, strides, seesTurns ? turns : null);
        ListTable? cycles = GaitCycles.Of(study, strides);
        return new Findings
        {
            Lists = cycles is null ? [StrideTable.Of(strides)] : [StrideTable.Of(strides), cycles],
            LeftOut =
            [
                .. measured.Except(legs).Select(leg => new Omission($"strides{leg.Side.Suffix()}", Lacking(detector))),
                .. Omissions(strides, gait, cycles),
            ],
            Notes = seesTurns ? [] : ["Loads alone show no turns, so strides in a turn count as straight."],
            Summarise = summary => summary with { Gait = gait },
        };
    }

    private static (Stride[] Strides, Turn[] Turns) StridesOf(Study study, Leg[] legs, EventDetector detector)
    {
        Swing[][] swings = Walking.SwingsOf(legs, study.Model.MassKg?.Value, detector == EventDetector.Default);
        Stride[][] byLeg =
            [.. legs.Zip(swings, (leg, own) => Strides.Of(leg, [.. own.Select(swing => detector.Time(leg, swing))]))];
        Turn[] turns = Turns.In(byLeg.SelectMany(own => own));
        var chain = ChainSteps.Of(study);
        IEnumerable<Stride> strides =
            from index in Enumerable.Range(0, legs.Length)
            let opposite = Array.FindIndex(legs, legs[index].IsOpposite)
            let paired = Strides.WithOpposites(byLeg[index], opposite < 0 ? [] : byLeg[opposite])
            from stride in Strides.WithChangesOfPace(Turns.Marked(paired, turns))
            orderby stride.Swing.ToeOffS
            select stride with { Chain = chain?.Measure(stride) ?? ChainStep.Unknown };
        return ([.. strides], turns);
    }

    private static IEnumerable<Omission> Omissions(Stride[] strides, GaitSummary gait, ListTable? cycles)
    {
        if (cycles is null)
        {
            yield return new(GaitCycles.Name, gait.SteadyStrides == 0
                ? "no stride was straight and steady; walk further"
                : "they need joint angles or ground forces");
        }

        if (!strides.Any(stride => double.IsFinite(stride.LengthM)))
        {
            yield return new("stride length", "it needs an accelerometer on a foot or shank that comes to rest");
        }

        if (!strides.Any(stride => double.IsFinite(stride.Chain.StepM)))
        {
            yield return new("step length and width", "they need the positions of the pelvis and both whole legs");
        }

        if (strides.All(stride => stride.Opposite is null))
        {
            yield return new("step time, support and symmetry", "they need a left and a right leg");
        }
    }

    private static string Lacking(EventDetector detector) =>
        $"--events {detector.Name} needs {(detector.NeedsAccelerometer ? "an accelerometer" : "a sensor")} on the "
        + string.Join(" and the ", detector.Needs.Select(part => new Segment(part).Name));

    private Findings Nothing(string why) => new() { LeftOut = [.. TableNames.Select(name => new Omission(name, why))] };
}
