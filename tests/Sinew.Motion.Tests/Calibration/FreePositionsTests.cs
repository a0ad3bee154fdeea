using Sinew.Core.Calibration;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Handling;
using static Sinew.Motion.Tests.Calibration.Planted;

namespace Sinew.Motion.Tests.Calibration;

public class FreePositionsTests
{
    private static readonly Planted Usual = In(random => HandRoutines.FreePoses(random, 18));
    private static readonly RawImu SixAxis = Usual.Raw with { Mag = null };

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(4, 0.0003)]
    public void One_session_gives_all_three_triads_on_a_table_or_in_a_steady_hand(int seed, double tremorRad)
    {
        (ChipErrors truth, RawImu raw) = In(
            random =>
            {
                Hand hand = HandRoutines.FreePoses(random);
                hand.TremorRad = tremorRad;
                return hand;
            },
            seed);

        ImuResult result = new ImuCalibrator { Node = ImuCalibration.Identity() }.Calibrate(raw);

        Assert.Equal(ImuMethod.Free, result.Method);
        Assert.All(result.Fits, fit => Assert.True(fit.Grade == Grade.Good, string.Join('\n', fit.Checks)));
        Near(truth.Accel, result.Accel, 0.001, 0.005);
        Near(truth.Gyro, result.Gyro, 0.003, 0.001);
        Near(truth.Mag, result.Mag, 0.004, 0.15);
    }

    [Theory]
    [InlineData(4700, 410, 32768)]
    [InlineData(57.3, 0.102, 0)]
    [InlineData(50, 30, 2048)]
    public void Any_unit_and_zero_give_the_same_values(double gyroScale, double accelScale, double zero)
    {
        Vec3 offset = new(zero, zero, zero);
        TriadModel Scaled(TriadModel model, double scale) =>
            new(model.Matrix * (1 / scale), model.Bias * scale + offset);

        ImuResult result = new ImuCalibrator().Calibrate(SixAxis with
        {
            Gyro = Each(SixAxis.Gyro, reading => reading * gyroScale + offset),
            Accel = Each(SixAxis.Accel, reading => reading * accelScale + offset),
        });

        Near(Scaled(Usual.Errors.Accel, accelScale), result.Accel, 0.002, 0.006);
        Near(Scaled(Usual.Errors.Gyro, gyroScale), result.Gyro, 0.003, 0.001);
    }

    [Fact]
    public void A_node_takes_no_result_in_other_units()
    {
        ImuResult result = new ImuCalibrator { Node = ImuCalibration.Identity() }
            .Calibrate(SixAxis with { Gyro = Each(SixAxis.Gyro, reading => reading * 57.3) });

        Assert.Contains("rad/s", Refusal(result.Gyro));
        Assert.Empty(result.Usable);
    }

    [Fact]
    public void Too_few_poses_are_refused() => Assert.Contains(
        "more directions", Refusal(new ImuCalibrator().Calibrate(In(r => HandRoutines.FreePoses(r, 5)).Raw).Accel));

    [Fact]
    public void Poses_in_one_plane_are_refused()
    {
        Vec3[] ups = [.. Enumerable.Range(1, 15).Select(step => Quat.AboutX(step * 0.39).Rotate(Vec3.UnitZ))];

        ImuResult result = new ImuCalibrator().Calibrate(In(random => HandRoutines.Posing(ups, random)).Raw);

        Assert.Matches("Add some with [+-]x up", Refusal(result.Accel));
    }

    [Fact]
    public void Poses_that_cannot_show_the_skew_give_scales_and_biases_and_are_only_fair()
    {
        Vec3[] ups = [.. Enumerable.Range(1, 7).SelectMany(step =>
            (Quat[])[Quat.AboutX(step * 0.8), Quat.AboutY(step * 0.8)]).Select(tilt => tilt.Rotate(Vec3.UnitZ))];
        var random = new Random(1);
        TriadModel accel =
            new(new Matrix3(new(1.02, 0, 0), new(0, 0.99, 0), new(0, 0, 1.01)), new Vec3(0.2, -0.3, 0.1));
        RawImu raw = (Usual.Errors with { Accel = accel }).Record(HandRoutines.Posing(ups, random), random, 50);

        TriadFit? fit = new ImuCalibrator().Calibrate(raw with { Gyro = null, Mag = null }).Accel;

        Near(accel, fit, 0.001, 0.005);
        Assert.Equal(Grade.Fair, fit!.Grade);
    }

    [Fact]
    public void A_sensor_that_is_carried_up_and_down_through_its_poses_is_refused()
    {
        RawImu raw = SixAxis with
        {
            Accel = [.. SixAxis.Accel!.Select((force, row) => force * (1 + 0.02 * Math.Sin(0.7 * SixAxis.TimeS[row])))],
        };

        ImuResult result = new ImuCalibrator().Calibrate(raw);

        Assert.Contains("moved during a still pose", Refusal(result.Accel));
        Assert.Empty(result.Usable);
    }

    [Fact]
    public void A_gyro_that_clips_in_most_turns_is_refused()
    {
        static double Clip(double rate) => Math.Clamp(rate, -1, 1);

        ImuResult result = new ImuCalibrator()
            .Calibrate(SixAxis with { Gyro = Each(SixAxis.Gyro, r => new(Clip(r.X), Clip(r.Y), Clip(r.Z))) });

        Assert.Contains("clipped", Refusal(result.Gyro));
    }

    [Fact]
    public void A_turn_with_samples_missing_is_left_out()
    {
        Vec3[] gyro = [.. SixAxis.Gyro!];
        Array.Fill(gyro, Vec3.NaN, Array.FindIndex(gyro, rate => rate.Length > 2), 15);

        TriadFit? fit = new ImuCalibrator().Calibrate(SixAxis with { Gyro = gyro }).Gyro;

        Near(Usual.Errors.Gyro, fit, 0.003, 0.001);
    }

    [Fact]
    public void A_gyro_with_swapped_axes_is_refused_with_the_right_order() => Assert.Contains(
        "should be its +y, +x, -z",
        Refusal(new ImuCalibrator()
            .Calibrate(SixAxis with { Gyro = Each(SixAxis.Gyro, r => new(r.Y, r.X, -r.Z)) }).Gyro));

    [Fact]
    public void A_disturbed_field_costs_only_the_magnetometer_its_new_values()
    {
        RawImu raw = Usual.Raw with
        {
            Mag = [.. Usual.Raw.Mag!.Select((field, row) => field + Vec3.UnitX * (9 * Math.Sin(row * 0.004)))],
        };
        ImuCalibration old = ImuCalibration.Identity();

        ImuResult result = new ImuCalibrator().Calibrate(raw);

        Assert.Contains("steel", Refusal(result.Mag));
        Assert.Same(old.Mag, result.Over(old).Mag);
        Assert.NotSame(old.Gyro, result.Over(old).Gyro);
    }

    [Fact]
    public void Without_a_gyro_the_poses_alone_rotate_the_magnetometer() =>
        Near(Usual.Errors.Mag, new ImuCalibrator().Calibrate(Usual.Raw with { Gyro = null }).Mag, 0.01, 0.2);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(600, 0)]
    [InlineData(600, 9.8)]
    [InlineData(600, double.NaN)]
    public void Every_method_refuses_readings_that_hold_nothing(int rows, double value)
    {
        Vec3[] same = [.. Enumerable.Repeat(new Vec3(value, value, value), rows)];
        RawImu raw = new([.. Enumerable.Range(0, rows).Select(row => row * 0.01)], same, same, same);
        var reference = new ImuTrack("robot", SixAxis.TimeS) { GyroRadPerS = SixAxis.Gyro };
        var calibrator = new ImuCalibrator { Reference = reference, Node = ImuCalibration.Identity() };

        Assert.All(
            Enum.GetValues<ImuMethod>(),
            method => Assert.Empty((calibrator with { Method = method }).Calibrate(raw).Usable));
    }
}
