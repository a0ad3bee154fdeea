using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Gait;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using static Sinew.Motion.Tests.Gait.Walker;

namespace Sinew.Motion.Tests.Gait;

public class EventDetectorTests
{
    private static readonly Swing Found = new(0.8, 1.2, "");

    [Fact]
    public void Jurgens_rules_find_planted_extremes_and_crossings()
    {
        Motion.Gait.Events.Limb foot = Planted();
        Trace ripple = foot.RateRadPerS with
        {
            Values = [.. foot.RateRadPerS.TimeS.Select(atS => Math.Cos(2 * Math.PI * (atS - 0.52) / 0.15))],
        };

        AssertEvents(0.5, 1.5, JuergensEvents.RateMinima(foot, new(0.6, 1.4, "")));
        AssertEvents(0.75, 1.25, JuergensEvents.RateZeros(foot, Found));
        AssertEvents(0.445, 1.495, JuergensEvents.Minima(ripple, foot, new(0.6, 1.4, "")));
        AssertEvents(0.52, 1.57, JuergensEvents.Maxima(ripple, foot, new(0.6, 1.4, "")));
    }

    [Fact]
    public void The_mixed_rule_takes_instants_from_the_shank_and_phases_from_the_foot()
    {
        Trial trial = Wearing("shank_l", "foot_l");
        double[] Column(string events, string column) => trial.Analyse(events).List("strides")![column][3..6];

        ListTable mixed = trial.Analyse("juergens").List("strides")!;

        Assert.Equal(Column("shank-min", "initial_contact"), mixed["initial_contact"][3..6]);
        Assert.Equal(
            Column("foot-slope-min", "toe_off")
                .Zip(Column("foot-zero", "previous_initial_contact"), (off, on) => off - on),
            mixed["stance_time"][3..6]);
    }

    [Fact]
    public void Every_detector_gives_events_of_its_own_and_the_same_cycle()
    {
        Trial trial = Wearing("shank_r", "foot_r");

        TrialAnalysis[] analyses = [.. EventDetector.All.SkipLast(1).Select(each => trial.Analyse(each.Name))];

        Assert.Distinct(analyses.Select(analysis => analysis.List("strides")!["toe_off"][4]));
        Assert.All(analyses, analysis => Assert.Equal(1.17, analysis.List("strides")!["cycle_time"][4], 0.02));
    }

    [Fact]
    public void A_detector_without_its_sensor_says_so() => Assert.Contains(
        new Omission("strides", "--events shank-min needs a sensor on the shank"),
        Wearing("foot_l").Analyse("shank-min").Summary.LeftOut);

    private static void AssertEvents(double toeOffS, double contactS, Swing swing)
    {
        Assert.Equal(toeOffS, swing.ToeOffS, 0.003);
        Assert.Equal(contactS, swing.ContactS, 0.003);
    }

    /// <summary>Its rate is a cosine of 1 Hz with a peak at 1 s. A long sweep after that settles the sign.</summary>
    private static Motion.Gait.Events.Limb Planted()
    {
        double[] timeS = [.. Enumerable.Range(0, 400).Select(row => row / 100.0)];
        var track = new ImuTrack(new Segment(BodyPart.Foot).Name, timeS)
        {
            GyroRadPerS = [.. timeS.Select(atS => Vec3.UnitY * (atS < 2 ? 4 * Math.Cos(2 * Math.PI * atS) : 4))],
            AccelMps2 = [.. timeS.Select(_ => World.RestingForceMps2)],
        };
        return new(new OrientedSensor(
            track, new OrientationTrack([.. timeS.Select(_ => Quat.Identity)], new SampleFlags[timeS.Length])));
    }
}
