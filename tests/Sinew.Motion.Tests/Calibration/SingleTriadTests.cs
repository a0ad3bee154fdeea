using CsCheck;
using Sinew.Core.Calibration;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Handling;
using static Sinew.Motion.Tests.Calibration.Planted;

namespace Sinew.Motion.Tests.Calibration;

public class SingleTriadTests
{
    private static readonly Planted Tumbled = In(random => HandRoutines.Tumble(random));

    // A node whose gyro and accelerometer are calibrated already.
    private static readonly ImuCalibrator OnNode = new()
    {
        Node = new(
            Tumbled.Errors.Gyro.ToCalibration(), Tumbled.Errors.Accel.ToCalibration(), TriadCalibration.Identity()),
    };

    [Fact]
    public void Any_ellipsoid_is_taken_to_the_unit_sphere() =>
        Gen.Select(Gen.Int, Gen.Double[-3, 4], Gen.Double[-100, 100]).Holds(
            given =>
            {
                (int seed, double decades, double offset) = given;
                double size = Math.Pow(10, decades);
                TriadModel model = ChipErrors.Draw(new Random(seed)).Mag;
                Vec3[] points = [.. Directions.OfCube.Select(up => (model.Undo(up) + Vec3.UnitX * offset) * size)];

                TriadModel fit = Ellipsoid.Fit(points);

                Assert.All(points, point => Assert.Equal(1, fit.Apply(point).Length, 1e-5));
            },
            cases: 30);

    [Fact]
    public void A_calibration_in_force_is_undone()
    {
        (ChipErrors errors, RawImu raw) = Tumbled;
        var track = new ImuTrack("foot_l", raw.TimeS) { GyroRadPerS = Each(raw.Gyro, errors.Gyro.Apply) };

        RawImu undone = RawImu.Of(track with { Calibration = OnNode.Node });

        Assert.InRange(undone.Gyro!.Zip(raw.Gyro!, (a, b) => (a - b).Length).Max(), 0, 1e-5);
    }

    [Fact]
    public void A_tumble_gives_hard_iron_soft_iron_and_rotation_from_a_slow_and_late_magnetometer()
    {
        Vec3[] mag = [.. Tumbled.Raw.Mag!.Select((_, row) => row % 2 == 1 ? Tumbled.Raw.Mag![row - 1] : Vec3.NaN)];

        ImuResult result = OnNode.Calibrate(Tumbled.Raw with { Mag = mag });

        Assert.Equal(ImuMethod.Mag, result.Method);
        Near(Tumbled.Errors.Mag, result.Mag, 0.006, 0.25);
    }

    [Fact]
    public void One_wild_reading_does_no_harm()
    {
        Vec3[] mag = [.. Tumbled.Raw.Mag!];
        mag[500] = new Vec3(4900, -4900, 4900);

        Near(Tumbled.Errors.Mag, OnNode.Calibrate(Tumbled.Raw with { Mag = mag }).Mag, 0.006, 0.25);
    }

    [Fact]
    public void A_given_field_sets_the_scale()
    {
        RawImu raw = Tumbled.Raw with { Gyro = null, Accel = null };

        TriadModel model = new ImuCalibrator { FieldUt = 30 }.Calibrate(raw).Mag!.Accepted!;

        Assert.Equal(30, raw.Mag!.Average(reading => model.Apply(reading).Length), 0.05);
    }

    [Fact]
    public void Swapped_or_mirrored_axes_are_refused_with_the_right_order()
    {
        string Advice(Func<Vec3, Vec3> wiring) =>
            Refusal(OnNode.Calibrate(Tumbled.Raw with { Mag = Each(Tumbled.Raw.Mag, wiring) }).Mag);

        Assert.Contains("should be its +y, +x, -z", Advice(field => new(field.Y, field.X, -field.Z)));
        Assert.Contains("should be its +x, +y, -z", Advice(field => field with { Z = -field.Z }));
    }

    [Fact]
    public void A_field_that_keeps_its_size_and_changes_its_direction_is_refused()
    {
        RawImu raw = In(random =>
        {
            Hand hand = HandRoutines.Tumble(random);
            hand.FieldUt = atS => Quat.AboutX(0.3 * Math.Sin(2 * atS)).Rotate(new Vec3(0, 20, -44));
            return hand;
        }).Raw;

        Assert.Contains("changed its direction", Refusal(OnNode.Calibrate(raw).Mag));
    }

    [Fact]
    public void A_sensor_that_only_spins_or_lies_still_is_refused_for_coverage() => Assert.All(
        (Hand[])[new Hand().Spin(20, 10), new Hand().Hold(10)],
        hand => Assert.Contains(
            "too few directions", Refusal((OnNode with { Method = ImuMethod.Mag }).Calibrate(In(_ => hand).Raw).Mag)));

    [Fact]
    public void Lying_still_gives_the_gyro_a_new_bias_and_keeps_its_matrix()
    {
        (ChipErrors truth, RawImu raw) = In(_ => new Hand().Spin(1, 1).Hold(12), seed: 9);

        ImuResult result = OnNode.Calibrate(raw);

        Assert.Equal((ImuMethod.Bias, Grade.Good), (result.Method, result.Gyro!.Grade));
        Near(truth.Gyro with { Matrix = Tumbled.Errors.Gyro.Matrix }, result.Gyro, 1e-6, 0.0003);
    }

    [Fact]
    public void A_bias_is_refused_from_a_sensor_that_moves() => Assert.All(
        (Hand[])[new Hand { TremorRad = 0.001 }.Hold(12), new Hand().Spin(0.5, 12), HandRoutines.Tumble(new Random(1))],
        hand => Assert.Contains(
            "moved", Refusal((OnNode with { Method = ImuMethod.Bias }).Calibrate(In(_ => hand).Raw).Gyro)));
}
