using CsCheck;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods;
using Sinew.Motion.Methods.Seel;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Tests.Geometry;

namespace Sinew.Motion.Tests.Methods;

public class SeelTests
{
    private static readonly Segment Shank = new(BodyPart.Shank, Side.Left);
    private static readonly Limb Leg = new(Limb.Circling, t => Quat.AboutY(KneeRad(t)));
    private static readonly Hinge TrueHinge =
        new(new HingeAxis(Vec3.UnitY, Vec3.UnitY), new HingeCentre(Leg.UpperSensorM, Leg.LowerSensorM));

    [Fact]
    public void The_derivative_is_exact_for_a_quartic()
    {
        double[] timeS = Limb.Instants(seconds: 1, rateHz: 10);
        RigidMotion[] rows =
            [.. timeS.Select(t => default(RigidMotion) with { RateRadPerS = Vec3.UnitX * (Math.Pow(t, 4) - t * t) })];

        Assert.All(HingeSample.From(new JointRows(timeS, rows, rows))[2..^2], sample => Assert.Equal(
            4 * Math.Pow(sample.TimeS, 3) - 2 * sample.TimeS, sample.Upper.RateChangeRadPerS2.X, tolerance: 1e-12));
    }

    [Fact]
    public void Axis_and_centre_are_found_through_noise_however_the_sensors_sit() =>
        Gen.Select(QuatTests.AnyRotation, QuatTests.AnyRotation).Holds(
            turns =>
            {
                (Quat upper, Quat lower) = turns;
                Limb leg = Leg with
                {
                    UpperToSensor = upper,
                    LowerToSensor = lower,
                    GyroNoiseRadPerS = 0.005,
                    AccelNoiseMps2 = 0.05,
                };

                (HingeAxis axis, HingeCentre centre) = Hinge.Find(Rows(leg), out _)!;

                Vec3 left = Vec3.UnitY * Math.Sign(upper.RotateBack(axis.Upper).Y);
                Assert.InRange(double.RadiansToDegrees((upper.RotateBack(axis.Upper) - left).Length), 0, 0.5);
                Assert.InRange(double.RadiansToDegrees((lower.RotateBack(axis.Lower) - left).Length), 0, 0.5);
                Assert.InRange((upper.RotateBack(centre.UpperM) - leg.UpperSensorM).Across(left).Length, 0, 0.005);
                Assert.InRange((lower.RotateBack(centre.LowerM) - leg.LowerSensorM).Across(left).Length, 0, 0.005);
                Assert.Equal(0, centre.UpperM.Dot(axis.Upper) + centre.LowerM.Dot(axis.Lower), tolerance: 1e-9);
            },
            cases: 4);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    [InlineData(-1, 1)]
    [InlineData(-1, -1)]
    public void Every_pair_of_signs_ends_matched(int upper, int lower)
    {
        var given = new HingeAxis(upper * Vec3.UnitY, lower * Vec3.UnitY);

        HingeAxis paired = Hinge.Near(given, HingeSample.From(Rows(Leg))).Axis;

        Assert.Equal(1, paired.Upper.Dot(paired.Lower), tolerance: 1e-6);
    }

    [Fact]
    public void Movement_that_leaves_the_axis_open_is_refused_with_advice()
    {
        static string Advice(Limb leg)
        {
            Assert.Null(Hinge.Find(Rows(leg with { GyroNoiseRadPerS = 0.005 }), out string advice));
            return advice.Split(';')[0];
        }

        Assert.Equal("it hardly moved", Advice(new Limb(_ => Quat.Identity, _ => Quat.Identity)));
        Assert.Equal("it was held stiff", Advice(Leg with { Joint = _ => Quat.AboutY(0.5) }));
        Assert.Equal("it moved in one plane only", Advice(Leg with { Upper = t => Quat.AboutY(Math.Sin(3 * t)) }));
        Assert.Equal("it moved in one plane only", Advice(Leg with { Upper = _ => Quat.Identity }));
    }

    [Fact]
    public void Forces_and_gyros_give_the_true_angle_also_through_half_a_turn_and_whatever_the_heading()
    {
        Limb spinning = Leg with { Joint = t => Quat.AboutY(t), HeadingErrorRad = Math.PI / 6 };
        HingeSample[] samples = HingeSample.From(Rows(spinning));
        var angle = new HingeAngle(TrueHinge, Vec3.UnitZ, Vec3.UnitZ);

        Assert.All(samples.Zip(angle.FusedRad(samples)).Skip(2).SkipLast(2), row =>
        {
            Assert.Equal(0, Math.IEEERemainder(angle.FromForcesRad(row.First) + row.First.TimeS, Math.Tau), 1e-4);
            Assert.Equal(0, Math.IEEERemainder(row.Second + row.First.TimeS, Math.Tau), 1e-4);
        });
    }

    [Fact]
    public void A_gyro_bias_leaves_the_error_that_the_time_constant_predicts()
    {
        var still = new Limb(_ => Quat.Identity, _ => Quat.Identity)
        {
            LowerBiasRadPerS = Vec3.UnitY * double.DegreesToRadians(1.5),
        };
        JointRows rows = Rows(still, seconds: 20);
        var angle = new HingeAngle(TrueHinge, Vec3.UnitZ, Vec3.UnitZ);

        Assert.Equal(-2.97, double.RadiansToDegrees(angle.FusedRad(HingeSample.From(rows))[^3]), tolerance: 0.01);
        Assert.Equal(0, angle.FusedRad(HingeSample.From(rows.WithGyrosZeroed()))[^3], tolerance: 1e-6);
    }

    [Fact]
    public void A_gap_is_left_empty_and_the_angle_is_right_again_after_it()
    {
        JointRows rows = Rows(Leg);
        Array.Fill(rows.Lower, RigidMotion.Absent, 200, 40);

        double[] anglesRad = new HingeAngle(TrueHinge, Vec3.UnitZ, Vec3.UnitZ).FusedRad(HingeSample.From(rows));

        Assert.All(anglesRad[200..240], angleRad => Assert.Equal(double.NaN, angleRad));
        Assert.Equal(-KneeRad(rows.TimeS[245]), anglesRad[245], tolerance: 0.005);
    }

    [Fact]
    public void A_simulated_walk_gives_both_knees_and_ankles_with_their_signs_and_zeros()
    {
        SimulatedTrial walk = SimulatedTrial.Walk;

        ResultTable angles = TrialAnalysis.Of(walk.Heard(), new NodeFilterMethod(), new SeelMethod())["angles"];

        Assert.All("lr", side => Assert.InRange(walk.RmsError(angles, $"knee_flexion_{side}"), 0, 2));

        // The simulated ankles are no hinges: they also invert by over 20°.
        Assert.All("lr", side => Assert.InRange(walk.RmsError(angles, $"ankle_dorsiflexion_{side}"), 0, 4));
    }

    private static double KneeRad(double atS) => Limb.Wave(atS, 0.7, 0, 80);

    private static JointRows Rows(Limb leg, double seconds = 10)
    {
        double[] instantsS = Limb.Instants(seconds, rateHz: 50);
        return JointRows.Of(leg.Signals(Shank, instantsS), Shank, instantsS);
    }
}
