using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Handling;
using Sinew.Simulator.Sensing;
using static Sinew.Motion.Tests.Calibration.Planted;

namespace Sinew.Motion.Tests.Calibration;

/// <summary>Jürgens' two methods, which find the frame of a housing or of a reference.</summary>
public class FixtureMethodTests
{
    private static readonly Vec3[] OtherFaces = [-Vec3.UnitZ, Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Faces_and_turns_give_full_matrices_whichever_way_the_turns_go(int seed)
    {
        var random = new Random(seed);
        var truth = ChipErrors.Draw(random);
        Matrix3 askew = Matrix3.Of(Quat.FromRotationVector(new Vec3(0.03, -0.02, 0.04)));
        truth = truth with { Accel = truth.Accel with { Matrix = askew * truth.Accel.Matrix } };

        ImuResult result = new ImuCalibrator()
            .Calibrate(truth.Record(HandRoutines.SixFaces(random), random, 50) with { Mag = null });

        Assert.Equal(ImuMethod.Faces, result.Method);
        Near(truth.Accel, result.Accel, 0.001, 0.006);
        Near(truth.Gyro, result.Gyro, 0.001, 0.0005);
    }

    [Fact]
    public void A_large_bias_does_not_hide_the_faces()
    {
        (ChipErrors truth, RawImu raw) = In(HandRoutines.SixFaces);
        Vec3 more = new(1, -1, 2.8);

        ImuResult result = new ImuCalibrator().Calibrate(raw with { Accel = Each(raw.Accel, force => force + more) });

        Near(truth.Accel with { Bias = truth.Accel.Bias + more }, result.Accel, 0.001, 0.006);
    }

    [Fact]
    public void More_turns_are_used_and_a_double_one_counts_twice()
    {
        (ChipErrors truth, RawImu raw) = In(r => HandRoutines.SixFaces(r).TurnTo(Quat.AboutX(Math.PI), 2).Hold(2)
            .Spin(2 * Math.Tau, 5).Hold(2).Spin(-Math.Tau, 3).Hold(2));

        TriadFit? gyro = new ImuCalibrator().Calibrate(raw with { Mag = null }).Gyro;

        Near(truth.Gyro, gyro, 0.001, 0.0005);
        Assert.InRange(gyro!.Checks.Single(check => check.Name == "error of a full turn").Value, 1e-6, 0.3);
    }

    [Fact]
    public void Faces_that_leave_the_field_s_sphere_bare_leave_the_magnetometer_out_and_are_no_failure()
    {
        Hand hand = new Hand().Hold(2);
        foreach (Quat tilt in (Quat[])[Quat.AboutX(Math.PI / 2), Quat.AboutY(Math.PI / 2)])
        {
            hand.TurnTo(tilt, 1).Hold(2).TurnTo(tilt * tilt, 1).Hold(2).TurnTo(tilt.Inverse, 1).Hold(2);
        }

        ImuResult result = new ImuCalibrator().Calibrate(In(_ => hand).Raw with { Gyro = null });

        Assert.Equal(Grade.Good, Assert.Single(result.Fits).Grade);
        Assert.Contains("--method mag", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_missing_face_is_named() => Assert.Contains(
        "with -y up",
        Refusal(new ImuCalibrator().Calibrate(In(r => HandRoutines.Posing(OtherFaces[..4], r)).Raw).Accel));

    [Fact]
    public void Half_a_turn_is_no_turn()
    {
        RawImu raw = In(random => HandRoutines.Posing(OtherFaces, random).Spin(Math.PI, 2).Hold(2)).Raw;

        Assert.Contains("once round x, y, z", Refusal(new ImuCalibrator().Calibrate(raw).Gyro));
    }

    [Fact]
    public void A_mirrored_gyro_axis_shows_in_the_moves_between_the_faces()
    {
        RawImu raw = In(HandRoutines.SixFaces).Raw;

        ImuResult result = new ImuCalibrator().Calibrate(raw with { Gyro = Each(raw.Gyro, r => r with { Y = -r.Y }) });

        Assert.Contains("should be its +x, -y, +z", Refusal(result.Gyro));
    }

    [Theory]
    [InlineData(1234.567)]
    [InlineData(-3.21)]
    public void A_reference_on_another_clock_and_rate_gives_both_triads(double aheadS)
    {
        Hand hand = HandRoutines.Tumble(new Random(5), 16);
        (ChipErrors truth, RawImu raw) = In(_ => hand, rateHz: 100);

        ImuResult result = new ImuCalibrator { Reference = Truth(hand, aheadS) }.Calibrate(raw with { Mag = null });

        Near(truth.Gyro, result.Gyro, 0.001, 0.001);
        Near(truth.Accel, result.Accel, 0.001, 0.005);
    }

    [Fact]
    public void A_reference_of_another_motion_is_refused()
    {
        var calibrator = new ImuCalibrator { Reference = Truth(HandRoutines.Tumble(new Random(6), 16), 0) };

        Assert.Contains("same motion", Refusal(calibrator.Calibrate(In(r => HandRoutines.Tumble(r, 16)).Raw).Gyro));
    }

    [Fact]
    public void A_reference_motion_about_one_axis_is_refused()
    {
        Hand hand = new Hand().Spin(5, 3).Spin(-2, 2).Spin(7, 4).Spin(-3, 5);

        ImuResult result = new ImuCalibrator { Reference = Truth(hand, 0) }.Calibrate(In(_ => hand).Raw);

        Assert.Contains("leaves an axis out", Refusal(result.Gyro));
    }

    [Fact]
    public void A_reference_whose_clock_leaps_is_bad_input()
    {
        Hand hand = HandRoutines.Tumble(new Random(5), 4);
        ImuTrack reference = Truth(hand, 0);
        reference.TimeS[^1] = 1e9;

        Assert.Throws<InputException>(() => new ImuCalibrator { Reference = reference }.Calibrate(In(_ => hand).Raw));
    }

    /// <summary>As a robot logs it: every 12 ms, and from two seconds in.</summary>
    private static ImuTrack Truth(Hand hand, double aheadS)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)((hand.DurationS - 2) / 0.012)).Select(row => 2 + row * 0.012)];
        ImuSignal[] felt = Array.ConvertAll(timeS, hand.At);
        return new ImuTrack("robot", [.. timeS.Select(atS => atS + aheadS)])
        {
            GyroRadPerS = [.. felt.Select(signal => signal.GyroRadPerS)],
            AccelMps2 = [.. felt.Select(signal => signal.AccelMps2)],
        };
    }
}
