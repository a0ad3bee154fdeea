using Sinew.Motion.Alignment;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods.Juergens;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using static Sinew.Motion.Tests.Methods.Puppet;

namespace Sinew.Motion.Tests.Methods;

public class JuergensTests
{
    [Theory]
    [InlineData(-90, false, "taken to be on the back")]
    [InlineData(-60, false, "taken to be on the back")]
    [InlineData(-90, true, "(on the back)")]
    [InlineData(90, true, "(face down)")]
    [InlineData(60, true, "(face down)")]
    public void Lying_and_standing_align_sensors_that_share_no_north(int tiltDeg, bool isSelfCalibrated, string note)
    {
        Func<Segment, Quat> lying = Facing(130, Whole(Quat.AboutY(Rad(tiltDeg))));

        ChainResult result = Run(new Puppet(tiltDeg + 100, lying, Standing, KneeBent).Study(isSelfCalibrated));

        AssertKnee(result, pose: 2, 60, 0, 0);
        Assert.Contains(note, result.Notes[0]);
    }

    [Fact]
    public void Standing_and_sitting_before_lying_down_are_not_taken_for_the_two_poses() => AssertKnee(
        Run(new Puppet(1, Standing, Seated, OnTheBack, Seated, Standing, KneeBent).Study()), pose: 5, 60, 0, 0);

    [Fact]
    public void The_poses_may_be_in_a_recording_of_their_own()
    {
        ChainStudy trial = new Puppet(2, Facing(70, Standing), KneeBent).Study();

        AssertKnee(Run(trial with { Pose = new Puppet(2, OnTheBack, Standing).Study().Signals }), pose: 1, 60, 0, 0);
    }

    [Theory]
    [InlineData(0, -20)]
    [InlineData(90, 0)]
    public void A_slight_lean_or_lying_on_one_side_is_refused(int rollDeg, int tiltDeg)
    {
        Func<Segment, Quat> other = Whole(Quat.AboutX(Rad(rollDeg)) * Quat.AboutY(Rad(tiltDeg)));

        ChainResult result = Run(new Puppet(3, other, Standing, KneeBent).Study(isSelfCalibrated: true));

        Assert.Empty(result.Tables);
        Assert.Contains("cannot run: the wearer must lie", Assert.Single(result.Notes));
    }

    [Fact]
    public void Without_lying_a_common_north_serves_and_a_note_says_so()
    {
        var puppet = new Puppet(4, Seated, Facing(40, Standing), KneeBent) { SharesNorth = true };

        ChainResult result = Run(puppet.Study(isSelfCalibrated: true));

        AssertKnee(result, pose: 2, 60, 0, 0);
        Assert.Contains("No lying pose", result.Notes[0]);
    }

    [Fact]
    public void Rolling_the_legs_by_five_degrees_while_lying_leaks_flexion_into_the_other_angles()
    {
        Func<Segment, Quat> rolled = segment => OnTheBack(segment) * Quat.AboutZ(Rad(5));

        AssertKnee(Run(new Puppet(5, rolled, Standing, KneeBent).Study()), pose: 2, 59.91, 4.33, 2.50);
    }

    [Fact]
    public void A_later_stand_removes_drift_whichever_way_it_faces_and_a_seat_does_not()
    {
        var puppet = new Puppet(6, OnTheBack, Standing, Seated, KneeBent, Facing(150, Standing), KneeBent)
        {
            DriftRad = (segment, atS) => segment == LeftShank && atS > 5.5 ? Rad(18) : 0,
        };

        ChainResult result = Run(puppet.Study());

        Assert.InRange(Math.Abs(AnglesDeg(result, LeftShank, pose: 3)[1]), 10, 18);
        AssertKnee(result, pose: 5, 60, 0, 0);
        HeadingTrack pelvisHeading = result.Model.Alignment!.Mountings[Segment.Pelvis].Heading;
        Assert.Equal(pelvisHeading.At(4), pelvisHeading.At(16), 1e-9);
        Assert.Contains("in 2 neutral stands", result.Notes[1]);
        Assert.Contains("thigh_l 0.0°, shank_l 18.0°, foot_l 0.0°", result.Notes[1]);
    }

    [Fact]
    public void Six_axis_nodes_on_a_wearer_who_gets_up_and_walks_give_every_angle()
    {
        var simulated = new SimulatedTrial("lie-and-stand", seed: 3, seconds: 14);
        Trial trial = simulated.Heard();

        TrialAnalysis analysis = TrialAnalysis.Of(
            trial with { Imus = [.. trial.Imus.Select(track => track with { MagUt = null })] },
            OrientationMethods.Default,
            new JuergensMethod());

        ResultTable angles = analysis["angles"];
        Assert.All(angles.Columns, column => Assert.InRange(simulated.RmsError(angles, column.Name), 0, 2));
        Assert.Contains("(on the back)", analysis.Summary.Notes[0]);
    }

    private static ChainResult Run(ChainStudy study) => new JuergensMethod().Run(study);

    private static void AssertKnee(ChainResult result, int pose, params double[] expectedDeg) =>
        Assert.Equal(expectedDeg, AnglesDeg(result, LeftShank, pose), (a, b) => Math.Abs(a - b) < 0.01);
}
