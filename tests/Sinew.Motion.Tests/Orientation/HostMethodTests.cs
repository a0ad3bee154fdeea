using CsCheck;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Orientation;

/// <summary>What both host methods promise, whatever their accuracy.</summary>
public sealed class HostMethodTests
{
    private static readonly Gen<double> Odd =
        Gen.OneOfConst(0, 1e-300, 150, -4000, 1e300, double.NaN, double.PositiveInfinity);

    private static readonly Gen<double> Value = Gen.Frequency((12, Gen.Double[-10, 10]), (1, Odd));

    private static readonly Gen<Vec3> Reading = Gen.Frequency(
        (6, Gen.Select(Value, Value, Value, (x, y, z) => new Vec3(x, y, z))), (1, Gen.Const(Vec3.Zero)));

    private static readonly Gen<double> StepS = Gen.Frequency(
        (12, Gen.Const(0.04)), (3, Gen.OneOfConst(0, 0, 1e-9, 0.001, 0.13, 2, 1e6)));

    /// <summary>Each row is repeated a few times or many, so that some tracks hold rests and stuck sensors.</summary>
    private static readonly Gen<int> Repeats = Gen.OneOfConst(1, 1, 1, 2, 40);

    private static readonly Gen<ImuTrack> AnyTrack =
        Gen.Select(StepS, Reading, Reading, Reading, Gen.Bool, Repeats).Array[0, 12].Select(runs =>
        {
            var rows = runs.SelectMany(run => Enumerable.Repeat(run, run.Item6)).ToArray();
            double timeS = 0;
            return new ImuTrack("any", [.. rows.Select(row => timeS += row.Item1)])
            {
                GyroRadPerS = [.. rows.Select(row => row.Item2)],
                AccelMps2 = [.. rows.Select(row => row.Item3)],
                MagUt = [.. rows.Select(row => row.Item4)],
                Flags = [.. rows.Select(row => row.Item5 ? SampleFlags.Clipped : SampleFlags.None)],
            };
        });

    public static TheoryData<string> Methods => ["smooth", "slajpah"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Any_input_gives_a_unit_quaternion_for_every_row(string name) => AnyTrack.Holds(
        track =>
        {
            OrientationTrack estimate = Estimate(name, track);
            Assert.Equal(track.TimeS.Length, estimate.SensorToWorld.Count);
            Assert.Equal(track.TimeS.Length, estimate.Flags.Length);
            Assert.All(estimate.SensorToWorld, q => Assert.Equal(1, (q * q.Inverse).W, 1e-6));
        },
        cases: name == "smooth" ? 100 : 20);

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_track_without_gyro_or_accelerometer_is_refused_by_name(string name)
    {
        ImuTrack track = KnownMotion.Still(1).Record();
        Assert.Contains("'sensor'", Refusal(track with { GyroRadPerS = null }), StringComparison.Ordinal);
        Assert.Contains("'sensor'", Refusal(track with { AccelMps2 = null }), StringComparison.Ordinal);

        string Refusal(ImuTrack lacking) => Assert.Throws<InputException>(() => Estimate(name, lacking)).Message;
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_still_sensor_is_oriented_from_its_first_sample(string name)
    {
        foreach (double durationS in new[] { 0.02, 0.04, 0.3, 3 })
        {
            KnownMotion motion = KnownMotion.Still(durationS);
            ImuTrack track = motion.Record();
            (double total, double tilt) = motion.WorstErrors(track, Estimate(name, track));
            Assert.InRange(total, 0, 2);
            Assert.InRange(tilt, 0, 0.4);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Turning_the_sensor_on_its_mount_turns_the_result_by_just_that(string name)
    {
        ImuTrack track = KnownMotion.Tumbling(3).Record().WithGyro(rate => rate + new Vec3(0.01, 0.02, -0.01));
        Quat[] plain = [.. Estimate(name, track).SensorToWorld];
        Quat[] plainSixAxis = [.. Estimate(name, track with { MagUt = null }).SensorToWorld];
        Gen.Double[-3, 3].Array[3].Select(v => Quat.FromRotationVector(new Vec3(v[0], v[1], v[2]))).Holds(
            turn =>
            {
                ImuTrack turned = track.WithGyro(turn.RotateBack).WithAccel(turn.RotateBack).WithField(turn.RotateBack);
                Assert.All(Differences(turned, plain), difference => Assert.InRange(difference.AngleRad, 0, 1e-6));

                Quat[] sixAxis = Differences(turned with { MagUt = null }, plainSixAxis);
                Assert.Equal(1, sixAxis[0].Rotate(Vec3.UnitZ).Z, 1e-9);
                Assert.All(sixAxis, difference => Assert.InRange((difference * sixAxis[0].Inverse).AngleRad, 0, 1e-6));

                Quat[] Differences(ImuTrack input, Quat[] expected) =>
                    [.. Estimate(name, input).SensorToWorld.Zip(expected, (q, other) => q * (other * turn).Inverse)];
            },
            cases: 3);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_unit_of_the_field_does_not_matter(string name)
    {
        ImuTrack track = KnownMotion.Tumbling(3).Record();
        Quat[] inTesla = [.. Estimate(name, track.WithField(field => field * 1e-6)).SensorToWorld];
        Assert.All(
            Estimate(name, track).SensorToWorld.Zip(inTesla),
            pair => Assert.InRange((pair.First * pair.Second.Inverse).AngleRad, 0, 1e-6));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Gaps_and_absent_readings_are_flagged_and_old_opinions_are_dropped(string name)
    {
        ImuTrack track = KnownMotion.Still(4).Record().Keeping(t => t is < 1.01 or > 1.99);
        track = track with { Flags = [.. track.TimeS.Select(_ => SampleFlags.MagneticDisturbance)] };
        ((Vec3[])track.GyroRadPerS!)[10] = Vec3.NaN;
        track.Flags[20] |= SampleFlags.Clipped;
        OrientationTrack estimate = Estimate(name, track);
        Assert.Equal([0.2, 2], track.TimesFlagged(estimate, SampleFlags.Gap));
        Assert.Equal([0.4], track.TimesFlagged(estimate, SampleFlags.Clipped));
        Assert.Empty(track.TimesFlagged(estimate, SampleFlags.MagneticDisturbance));
    }

    private static OrientationTrack Estimate(string name, ImuTrack track) =>
        OrientationMethods.All.Single(method => method.Name == name).Estimate(track);
}
