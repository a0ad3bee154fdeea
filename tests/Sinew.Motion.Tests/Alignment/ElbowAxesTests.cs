using CsCheck;
using Sinew.Motion.Alignment.Elbow;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Tests.Geometry;

namespace Sinew.Motion.Tests.Alignment;

public class ElbowAxesTests
{
    private static readonly Segment Forearm = new(BodyPart.Forearm, Side.Right);
    private static readonly double[] InstantsS = Limb.Instants(seconds: 10, rateHz: 16);
    private static readonly Limb Reaching = new(Limb.Circling, t => Bend(t) * Turn(t));

    [Fact]
    public void Axes_signs_and_heading_are_found_however_the_sensors_sit() =>
        Gen.Select(QuatTests.AnyRotation, QuatTests.AnyRotation, Gen.Double[-3, 3], Gen.Bool).Holds(
            given =>
            {
                (Quat upper, Quat lower, double headingRad, bool poseHasNorth) = given;
                Limb arm = Reaching with { UpperToSensor = upper, LowerToSensor = lower, HeadingErrorRad = headingRad };

                ElbowFit fit = Fit(arm, poseHasNorth)!;

                Assert.InRange(ApartDeg(upper, fit.UpperArmToSensor), 0, 0.5);
                Assert.InRange(ApartDeg(lower, fit.ForearmToSensor), 0, poseHasNorth ? 0.5 : 20);
                Assert.InRange(ApartDeg(Quat.AboutZ(-headingRad), Quat.AboutZ(fit.HeadingRad)), 0, 0.5);
                Assert.Null(fit.Note);
            },
            cases: 8);

    [Fact]
    public void Turning_the_sensors_changes_nothing_even_where_the_fit_is_poor()
    {
        Limb loose = new(Limb.Circling, t => Bend(t) * Quat.AboutX(Limb.Wave(t, 0.9, 0, 12)) * Turn(t));
        ElbowFit plain = Fit(loose)!;

        Gen.Select(QuatTests.AnyRotation, QuatTests.AnyRotation).Holds(
            turns =>
            {
                ElbowFit turned = Fit(loose with { UpperToSensor = turns.Item1, LowerToSensor = turns.Item2 })!;

                Assert.InRange(ApartDeg(turns.Item1 * plain.UpperArmToSensor, turned.UpperArmToSensor), 0, 0.02);
                Assert.InRange(ApartDeg(turns.Item2 * plain.ForearmToSensor, turned.ForearmToSensor), 0, 0.02);
                Assert.Equal(plain.HeadingRad, turned.HeadingRad, tolerance: 3e-4);
            },
            cases: 5);
    }

    [Fact]
    public void The_movement_corrects_a_pose_in_which_the_forearm_did_not_hang_straight()
    {
        ElbowFit fit = Fit(Reaching, forearmInPose: Quat.AboutY(-0.2))!;

        Assert.InRange(ApartDeg(Quat.Identity, fit.ForearmToSensor), 0, 1);
    }

    [Fact]
    public void A_heading_that_a_hanging_upper_arm_cannot_show_is_left_as_given()
    {
        ElbowFit fit = Fit(new Limb(_ => Quat.Identity, t => Bend(t) * Turn(t)))!;

        Assert.Equal(0, fit.HeadingRad, tolerance: 1e-3);
        Assert.InRange(ApartDeg(Quat.Identity, fit.UpperArmToSensor), 0, 0.5);
    }

    [Fact]
    public void An_axis_that_is_never_turned_about_comes_from_the_pose_with_a_note()
    {
        ElbowFit turning = Fit(new Limb(_ => Quat.Identity, t => Quat.AboutY(-1.4) * Turn(t)))!;
        ElbowFit bending = Fit(new Limb(Limb.Circling, Bend))!;

        Assert.StartsWith("The flexion axis of elbow_r comes from the pose", turning.Note, StringComparison.Ordinal);
        Assert.InRange(ApartDeg(Quat.Identity, turning.UpperArmToSensor), 0, 11);
        Assert.StartsWith("The pronation axis of elbow_r comes from the pose", bending.Note, StringComparison.Ordinal);
        Assert.InRange(ApartDeg(Quat.Identity, bending.ForearmToSensor), 0, 3);
    }

    [Fact]
    public void An_arm_that_is_never_bent_or_never_heard_gives_nothing()
    {
        RigidMotion[] silent = [.. InstantsS.Select(_ => RigidMotion.Absent)];

        Assert.Null(Fit(new Limb(_ => Quat.Identity, _ => Quat.Identity)));
        Assert.Null(Fit(new Limb(Limb.Circling, Turn)));
        Assert.Null(ElbowAxes.Find(Side.Left, silent, silent, Quat.Identity, Quat.Identity, poseHasNorth: true));
    }

    private static Quat Bend(double atS) => Quat.AboutY(-Limb.Wave(atS, 0.5, 0, 120));

    private static Quat Turn(double atS) => Quat.AboutZ(Math.Sin(2.3 * atS));

    private static double ApartDeg(Quat a, Quat b) => double.RadiansToDegrees((a.Inverse * b).AngleRad);

    private static ElbowFit? Fit(Limb arm, bool poseHasNorth = true, Quat? forearmInPose = null)
    {
        BodySignals signals = arm.Signals(Forearm, InstantsS);
        return ElbowAxes.Find(
            Forearm.Side,
            [.. InstantsS.Select(signals.Sensors[Forearm.Parent()].At)],
            [.. InstantsS.Select(signals.Sensors[Forearm].At)],
            arm.UpperToSensor.Inverse,
            (forearmInPose ?? Quat.AboutZ(poseHasNorth ? arm.HeadingErrorRad : 2)) * arm.LowerToSensor.Inverse,
            poseHasNorth);
    }
}
