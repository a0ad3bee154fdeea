using CsCheck;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using static Sinew.Motion.Tests.Alignment.WornWalk;

namespace Sinew.Motion.Tests.Alignment;

public class SelfCalibrationTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_angle_depends_on_how_the_sensors_are_strapped_on(bool hasMagnetometers)
    {
        Trial trial = Record(10, wearing: Loosely with { HasMagnetometers = hasMagnetometers });
        ResultTable worn = Analyse(trial)["angles"];

        Gen.Int.Holds(
            seed =>
            {
                ResultTable turned = Analyse(trial.Remounted(seed))["angles"];
                Assert.All(worn.Columns, column => Assert.All(
                    column.Values.Zip(turned[column.Name]), row => Assert.Equal(row.First, row.Second, 0.5)));
            },
            cases: 4);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Ten_seconds_of_walking_give_the_axes_without_a_usable_field(int seed, bool isBent)
    {
        Wearing wearing = Loosely with { HasMagnetometers = isBent, BendsField = isBent };

        TrialAnalysis analysis = Analyse(Record(13, seed, wearing));

        AssertWithin(analysis, flexionDeg: 2, otherDeg: 4);
        Assert.DoesNotContain(analysis.Summary.Notes, note => note.Contains("swapped") || note.Contains("slipped"));
    }

    [Fact]
    public void A_recording_that_is_all_movement_has_angles_and_a_warning_about_their_zero()
    {
        TrialAnalysis analysis = Analyse(Record(fromS: 5, toS: 17));

        AssertWithin(analysis, flexionDeg: 5, otherDeg: 6);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("never stood still"));
    }

    [Theory]
    [InlineData("pelvis thigh_l shank_l")]
    [InlineData("thigh_l shank_l foot_l")]
    [InlineData("thigh_l shank_l")]
    public void Without_a_stand_part_of_a_leg_still_shows_where_the_knee_is_straight(string worn)
    {
        Trial walk = Record(fromS: 5, toS: 17, seed: 2);
        Trial part = walk with { Imus = [.. walk.Imus.Where(track => worn.Contains(track.Name))] };

        ResultTable angles = Analyse(part.Remounted(seed: 7))["angles"];

        Assert.InRange(Truth.RmsError(angles, TrueAngles, "knee_flexion_l"), 0, 6);
    }

    [Fact]
    public void Sitting_still_at_the_start_is_not_taken_for_the_stand()
    {
        IBodyMotion body = Scenarios.Create("sit-to-stand", new Wearer(72, 1.75));
        ResultTable truth = Truth.Tables(body, 25)[0];
        double seatedS = truth.TimeS[Array.FindIndex(truth["knee_flexion_l"].ToArray(), deg => deg > 70)] + 0.5;

        ResultTable angles = Analyse(IdealTrial.Of(body, Legs.WholeChain, Loosely, seatedS, 25, seed: 1))["angles"];

        Assert.InRange(angles["knee_flexion_l"][0], 70, 120);
        Assert.All(SimulatedTrial.Flexions, column => Assert.InRange(Truth.RmsError(angles, truth, column), 0, 5));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(5, true)]
    public void A_pose_that_the_walk_never_holds_leaves_the_rotations_in_doubt(double fromS, bool isInDoubt)
    {
        TrialAnalysis analysis =
            TrialAnalysis.Of(Record(13, fromS: fromS), OrientationMethods.Default, pose: Record(2));

        AssertWithin(analysis, flexionDeg: 2, otherDeg: isInDoubt ? 6 : 4);
        Assert.Equal(isInDoubt, analysis.Summary.Notes.Any(note => note.Contains("never holds the --pose")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_pose_without_magnetometers_leaves_pronation_in_doubt(bool hasMagnetometers)
    {
        Wearing wearing = Loosely with { HasMagnetometers = hasMagnetometers };
        Trial trial = Gesture("upper_arm_r forearm_r", 4, 16, wearing);

        Summary summary = TrialAnalysis
            .Of(trial, OrientationMethods.Default, pose: Gesture("upper_arm_r forearm_r", 0, 2, wearing)).Summary;

        Assert.Equal(!hasMagnetometers, summary.Notes.Any(note => note.Contains("forearm_pronation_r is zero")));
    }

    [Theory]
    [InlineData("trunk upper_arm_r", 0, 15, "does not tell forward")]
    [InlineData("forearm_r hand_r", 0, 15, "does not tell forward")]
    [InlineData("upper_arm_r forearm_r", 9, 12, "not seen to hang")]
    public void An_arm_that_cannot_be_aligned_is_left_out_for_the_true_reason(
        string worn, double fromS, double toS, string reason)
    {
        Summary summary = Analyse(Gesture(worn, fromS, toS, Loosely)).Summary;

        Assert.Contains(summary.LeftOut, omitted => omitted.What == "angles");
        Assert.Contains(summary.LeftOut, omitted => omitted.Why.Contains(reason));
        Assert.DoesNotContain(summary.LeftOut, omitted => omitted.Why.Contains("walk a few steps"));
    }

    [Fact]
    public void All_fifteen_segments_are_aligned_from_a_walk()
    {
        IBodyMotion body = Scenarios.Create("walk", new Wearer(72, 1.75));
        ResultTable truth = Truth.Tables(body, 20)[0];

        IEnumerable<Segment> all = BodyTree.Segments.Where(segment =>
            segment.Side != Side.None || segment.Part is BodyPart.Pelvis or BodyPart.Trunk or BodyPart.Head);

        ResultTable angles = Analyse(IdealTrial.Of(body, all, Loosely, 0, 20, seed: 1))["angles"];

        Assert.Equal(14 * 3, angles.Columns.Count);
        Assert.All(angles.Columns.Select(column => column.Name), name =>
            Assert.InRange(Truth.RmsError(angles, truth, name), 0, name.Contains("flexion") ? 2 : 4));
    }

    private static Trial Gesture(string worn, double fromS, double toS, Wearing wearing) => IdealTrial.Of(
        Scenarios.Create("reach", new Wearer(72, 1.75)),
        Segment.All.Where(segment => worn.Split(' ').Contains(segment.Name)), wearing, fromS, toS, seed: 1);
}
