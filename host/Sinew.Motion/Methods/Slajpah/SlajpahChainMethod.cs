using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Methods.Juergens;
using static System.FormattableString;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>Šlajpah's (2015) chain of Kalman filters, on the self-calibration's mountings and lever arms.</summary>
internal sealed class SlajpahChainMethod : IChainMethod
{
    // Only to place the sole under the ankle, for a wearer whose height nothing shows.
    private const double UsualHeightM = 1.7;

    public string Name => "slajpah";

    public ChainResult Run(ChainStudy study)
    {
        if (study.Alignment is not { } known)
        {
            return study.Refuse(this, "its mountings and lever arms come from the self-calibration, which failed");
        }

        IReadOnlySet<Segment> reached = FilterChain.ReachedFromFeet(known.Arms);
        if (reached.Count == 0)
        {
            return study.Refuse(this, study.Signals.WithoutAccelerometer.Any()
                ? "it needs accelerometers on a foot and its shank, and not just their orientations"
                : "it needs sensors on a foot and its shank, and some steps to find the ankle");
        }

        Posture[] postures = Posture.AllIn(study.Signals, study.InstantsS);
        if (postures.FirstOrDefault(still => still.IsUpright(known)) is not { } stand)
        {
            return study.Refuse(this, $"it starts from a neutral stand in the trial; {NeutralStand.Advice}");
        }

        ChainClock clock = ChainClock.From(stand.When, study.Signals, study.InstantsS);
        BodyAlignment alignment = Restricted(known, reached);
        Dictionary<Segment, ChainSensor> sensors = reached.ToDictionary(
            segment => segment,
            segment => new ChainSensor(study.Signals.Sensors[segment], known.Mountings[segment], clock));
        int unsupportedRows = Filter(sensors, alignment, study, clock);
        BodySignals signals = study.Signals.With(sensors.Values.Select(sensor => sensor.Result()));
        return study.Solve(
            signals, alignment with { Notes = [.. known.Notes, .. Notes(study, clock, unsupportedRows)] });
    }

    /// <summary>The filters share one world from their start, so no heading is left to correct.</summary>
    private static BodyAlignment Restricted(BodyAlignment known, IReadOnlySet<Segment> reached) => known with
    {
        Mountings = reached.ToDictionary(
            segment => segment, segment => known.Mountings[segment] with { Heading = HeadingTrack.Constant(0) }),
        Arms = known.Arms.Where(joint => reached.Contains(joint.Key)).ToDictionary(),
        LeftOut = known.Mountings.Keys.Except(reached)
            .Select(segment => KeyValuePair.Create(segment, "no chain of sensors joins it to a foot"))
            .UnionBy(known.LeftOut, omitted => omitted.Key)
            .ToDictionary(),
    };

    /// <returns>The number of rows at which no foot was on the ground.</returns>
    private static int Filter(
        Dictionary<Segment, ChainSensor> sensors, BodyAlignment alignment, ChainStudy study, ChainClock clock)
    {
        BodyModel model = BodyModel.Fit(study.Signals, alignment, study.Wearer);
        Anthropometry sizes = model.HeightM is null ? new(UsualHeightM) : model.Sizes;
        Dictionary<Segment, Footing?[]> feet = sensors.Keys.Where(foot => foot.Part == BodyPart.Foot).ToDictionary(
            foot => foot,
            foot => Footing.Of(
                sensors[foot], alignment.Arms[foot].LowerM, study.Signals.Insoles.GetValueOrDefault(foot.Side), sizes,
                clock));
        var chain = new FilterChain(sensors, alignment.Arms);
        int unsupportedRows = 0;
        for (int row = 0; row < clock.TimeS.Length; row++)
        {
            Dictionary<Segment, Footing> grounded = feet
                .Where(foot => foot.Value[row] is not null)
                .ToDictionary(foot => foot.Key, foot => foot.Value[row]!.Value);
            chain.Step(row, grounded);
            unsupportedRows += grounded.Count == 0 ? 1 : 0;
        }

        return unsupportedRows;
    }

    private static IEnumerable<string> Notes(ChainStudy study, ChainClock clock, int unsupportedRows)
    {
        if (clock.TimeS[0] > study.InstantsS[0])
        {
            yield return Invariant($"The chain starts in the stand at {clock.TimeS[0]:F1} s, and is empty before it.");
        }

        if (unsupportedRows > 0)
        {
            yield return Invariant($"For {unsupportedRows * clock.StepS:F2} s no measured foot was on the ground. ")
                + "Those rows did without the accelerometers, and are flagged as flight.";
        }
    }
}
