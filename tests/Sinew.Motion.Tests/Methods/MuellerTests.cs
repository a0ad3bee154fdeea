using CsCheck;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods.Mueller;
using Sinew.Motion.Tests.Geometry;

namespace Sinew.Motion.Tests.Methods;

public class MuellerTests
{
    private static readonly Segment Forearm = new(BodyPart.Forearm, Side.Right);
    private static readonly double[] InstantsS = Limb.Instants(seconds: 15, rateHz: 50);
    private static readonly TwoAxes Skew = new(new Vec3(0.1, 1, 0.15).Normalized(), new Vec3(0.1, 0.1, 1).Normalized());
    private static readonly Limb Arm = new(Limb.Circling, t => Joint(FlexionRad(t), PronationRad(t)));

    [Fact]
    public void The_gradients_match_central_differences() =>
        Gen.Select(QuatTests.AnyRotation, QuatTests.AnyVector, QuatTests.AnyVector).Holds(given =>
        {
            var sample = new ElbowSample(given.Item1, given.Item2);
            Vec3 step = given.Item3 * 1e-6;
            double Change(Vec3 flexion, Vec3 pronation) =>
                (new TwoAxes(Skew.Flexion + flexion, Skew.Pronation + pronation).Error(sample).ErrorRadPerS
                - new TwoAxes(Skew.Flexion - flexion, Skew.Pronation - pronation).Error(sample).ErrorRadPerS) / 2;

            Assert.Equal(Change(step, Vec3.Zero), Skew.Error(sample).ByFlexion.Dot(step), tolerance: 1e-11);
            Assert.Equal(Change(Vec3.Zero, step), Skew.Error(sample).ByPronation.Dot(step), tolerance: 1e-11);
        });

    [Fact]
    public void At_the_true_axes_there_is_no_error_and_the_angles_are_exact() =>
        Gen.Double[-3, 3].Array[4].Holds(given =>
        {
            Quat joint = Joint(given[0], given[1]);
            var sample = new ElbowSample(joint, given[2] * Skew.Flexion + given[3] * joint.Rotate(Skew.Pronation));

            Assert.Equal(0, Skew.Error(sample).ErrorRadPerS, tolerance: 1e-9);
            Assert.Equal(-given[0], Skew.AnglesRad(Quat.Identity, joint).Flexion, tolerance: 1e-9);
            Assert.Equal(given[1], Skew.AnglesRad(Quat.Identity, joint).Pronation, tolerance: 1e-9);
        });

    [Fact]
    public void It_converges_to_the_true_angles_however_the_sensors_sit() =>
        Gen.Select(QuatTests.AnyRotation, QuatTests.AnyRotation).Holds(
            turns =>
            {
                ChainResult result = Run(Arm with { UpperToSensor = turns.Item1, LowerToSensor = turns.Item2 });

                Assert.Contains(result.Notes, note => note.Contains("converged at", StringComparison.Ordinal));
                Assert.InRange(WorstLateErrorDeg(result, "elbow_flexion_r", FlexionRad), 0, 0.5);
                Assert.InRange(WorstLateErrorDeg(result, "forearm_pronation_r", PronationRad), 0, 0.5);
            },
            cases: 3);

    [Fact]
    public void Neither_moving_the_whole_arm_nor_what_comes_later_changes_an_angle()
    {
        double[] plain = [.. Run(Arm).Tables[0]["elbow_flexion_r"]];
        double[] shorter =
            [.. Run(Arm with { Upper = _ => Quat.Identity }, InstantsS[..200]).Tables[0]["elbow_flexion_r"]];

        Assert.All(plain.Zip(shorter).Skip(10), row => Assert.Equal(row.First, row.Second, tolerance: 1e-3));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void Movement_about_one_axis_is_reported_as_not_converged(int bends, int turns)
    {
        Limb arm = Arm with { Joint = t => Joint(0.8 + bends * FlexionRad(t), turns * PronationRad(t)) };

        Assert.Contains(Run(arm).Notes, note => note.Contains("did not converge", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_magnetometers_or_a_zero_pose_it_gives_the_reason_and_no_angle()
    {
        BodySignals sixAxis = (Arm with { HasMagnetometers = false }).Signals(Forearm, InstantsS);
        BodySignals nineAxis = Arm.Signals(Forearm, InstantsS);

        Assert.All([(sixAxis, "magnetometer"), (nineAxis, "--pose")], given =>
        {
            ChainResult result = new MuellerMethod().Run(new ChainStudy(given.Item1, InstantsS, null, new(), null));

            Assert.Empty(result.Tables);
            Assert.Contains(result.Notes, note => note.Contains(given.Item2, StringComparison.Ordinal));
        });
    }

    private static double FlexionRad(double atS) => Limb.Wave(atS, 0.6, 0, 110);

    private static double PronationRad(double atS) => Math.Sin(5.9 * atS);

    private static Quat Joint(double flexionRad, double pronationRad) =>
        Quat.FromRotationVector(-flexionRad * Skew.Flexion) * Quat.FromRotationVector(pronationRad * Skew.Pronation);

    private static double WorstLateErrorDeg(ChainResult result, string column, Func<double, double> truthRad) =>
        InstantsS.Zip(result.Tables[0][column], (atS, deg) => Math.Abs(deg - double.RadiansToDegrees(truthRad(atS))))
            .Skip(InstantsS.Length * 2 / 3).Max();

    private static ChainResult Run(Limb arm, double[]? instantsS = null)
    {
        instantsS ??= InstantsS;
        BodySignals pose = (arm with { Upper = _ => Quat.Identity, Joint = _ => Quat.Identity })
            .Signals(Forearm, InstantsS[..100]);
        return new MuellerMethod().Run(new ChainStudy(arm.Signals(Forearm, instantsS), instantsS, pose, new(), null));
    }
}
