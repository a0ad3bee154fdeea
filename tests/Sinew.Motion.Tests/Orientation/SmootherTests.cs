using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Smoothing;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Rigs;

namespace Sinew.Motion.Tests.Orientation;

public sealed class SmootherTests
{
    private static readonly SmootherMethod Smoother = new();
    private static readonly KnownMotion Tumbling = KnownMotion.Tumbling(30);
    private static readonly Vec3 BiasRadPerS = new(0.01, -0.015, 0.02);

    [Theory]
    [InlineData(25)]
    [InlineData(1000)]
    public void Follows_a_sensor_that_is_never_still_at_any_rate(double rateHz)
    {
        KnownMotion motion = Tumbling with { RateHz = rateHz };
        AssertWithin(motion, motion.Record().WithGyro(rate => rate + BiasRadPerS), total: 0.6, tilt: 0.4);
    }

    [Fact]
    public void Learns_the_bias_of_an_uncalibrated_gyro_in_motion() =>
        AssertWithin(Tumbling, Tumbling.Record().WithGyro(rate => rate + 15 * BiasRadPerS), total: 1, tilt: 0.6);

    [Fact]
    public void Learns_the_gain_of_the_gyro_and_the_offset_of_the_accelerometer()
    {
        KnownMotion motion = KnownMotion.Tumbling(60);
        ImuTrack track = motion.Record()
            .WithGyro(rate => rate.Scaled(new Vec3(1.02, 0.985, 1.01)))
            .WithAccel(force => force + new Vec3(0.3, -0.2, 0.3));
        var trusting = new SmootherMethod(new SmootherSettings { GyroGainError = 0, AccelBiasMps2 = 0 });
        (double total, double tilt) = motion.WorstErrors(track, trusting.Estimate(track));
        AssertWithin(motion, track, total / 2, tilt / 2);
    }

    [Fact]
    public void Without_a_magnetometer_a_rest_at_the_end_stops_the_heading_from_drifting_before_it()
    {
        var motion = new KnownMotion(t => Quat.AboutZ(Math.Cos(Math.Min(t, 8 * Math.PI))) * KnownMotion.Mounting, 30);
        ImuTrack track = motion.Record().WithGyro(rate => rate + BiasRadPerS) with { MagUt = null };
        Quat[] estimate = [.. Smoother.Estimate(track).SensorToWorld];
        Quat drift = (estimate[0] * motion.SensorToWorld(0).Inverse).Inverse
            * (estimate[^1] * motion.SensorToWorld(track.TimeS[^1]).Inverse);
        Assert.InRange(double.RadiansToDegrees(drift.AngleRad), 0, 1);
    }

    [Theory]
    [InlineData(0, 0, 0.3)]
    [InlineData(0, 0, 0.06)]
    [InlineData(0.02, 0, 0)]
    public void A_steady_turn_is_not_taken_for_bias(double east, double north, double up)
    {
        var motion = new KnownMotion(t => Quat.FromRotationVector(new Vec3(east, north, up) * t), 30);
        AssertWithin(motion, motion.Record(), total: 2, tilt: 1);
    }

    [Fact]
    public void Setting_off_and_stopping_do_not_tilt_a_pelvis()
    {
        var motion = new KnownMotion(t => Quat.AboutZ(0.1 * Pace(t) * Math.Sin(6 * t)) * KnownMotion.Mounting, 50)
        {
            VelocityMps = t =>
                new Vec3(1.4 + 0.15 * Math.Sin(12 * t), 0.12 * Math.Sin(6 * t), 0.3 * Math.Cos(12 * t)) * Pace(t),
        };
        AssertWithin(motion, motion.Record().WithGyro(rate => rate + BiasRadPerS), total: 1.5, tilt: 0.6);
    }

    [Fact]
    public void A_foot_is_held_level_by_its_stances()
    {
        var motion = new KnownMotion(t => Quat.AboutY(1.5 * Swing(t) * Math.Cos(Math.Tau * t)), 50)
        {
            VelocityMps = t => Vec3.UnitX * (5 * Swing(t)),
            RateHz = 100,
        };
        AssertWithin(motion, motion.Record().WithGyro(rate => rate * 1.01 + BiasRadPerS), total: 1, tilt: 0.5);

        static double Swing(double t) => Pace(t) * Math.Pow(Math.Max(Math.Sin(Math.Tau * t), 0), 2);
    }

    [Theory]
    [InlineData("pelvis")]
    [InlineData("shank_l")]
    [InlineData("foot_r")]
    public void Follows_a_walking_body_through_an_uncalibrated_chip(string segment)
    {
        var worn = new WornSensor(Scenarios.Create("walk", new Wearer(70, 1.75)), Segment.FromName(segment)!.Value, 1);
        AssertWithin(new KnownMotion(worn.SensorToWorldAt, 20), worn.Record(20), total: 3, tilt: 1.2);
    }

    [Theory]
    [InlineData(60, 0, 0)]
    [InlineData(12, -4, 0)]
    public void A_disturbance_is_bridged_and_flagged_and_never_tilts(double eastUt, double northUt, double upUt)
    {
        KnownMotion motion = KnownMotion.Tumbling(60) with
        {
            DisturbanceUt = t => t is > 20 and < 40 ? new Vec3(eastUt, northUt, upUt) : Vec3.Zero,
        };
        ImuTrack track = motion.Record().WithGyro(rate => rate + BiasRadPerS);
        OrientationTrack estimate = AssertWithin(motion, track, total: 1.5, tilt: 0.4);

        double[] flaggedS = track.TimesFlagged(estimate, SampleFlags.MagneticDisturbance);
        Assert.InRange(flaggedS[0], 15, 20.1);
        Assert.InRange(flaggedS[^1], 39.9, 45);
        Assert.All(
            Smoother.Estimate(track with { MagUt = null }).SensorToWorld.Zip(estimate.SensorToWorld),
            pair => Assert.Equal(1, (pair.First * pair.Second.Inverse).Rotate(Vec3.UnitZ).Z, 1e-12));
    }

    [Fact]
    public void One_absurd_field_reading_changes_nothing()
    {
        ImuTrack track = Tumbling.Record();
        ((Vec3[])track.MagUt!)[700] *= 1e9;
        AssertWithin(Tumbling, track, total: 0.6, tilt: 0.4);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(1.5)]
    public void Finds_hard_iron_when_the_sensor_turns(double share)
    {
        Vec3 ironUt = new Vec3(0.6, -0.64, 0.48) * (share * KnownMotion.EarthFieldUt.Length);
        AssertWithin(Tumbling, Tumbling.Record().WithField(field => field + ironUt), total: 1.5, tilt: 0.4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_slow_and_late_magnetometer_may_repeat_or_be_absent_between_readings(bool repeats)
    {
        ImuTrack track = Tumbling.Record();
        Vec3[] late = [.. track.MagUt!.Select((_, row) => track.MagUt![Math.Max(row / 8 * 8 - 2, 0)])];
        track = track with { MagUt = [.. late.Select((field, row) => repeats || row % 8 == 0 ? field : Vec3.NaN)] };
        AssertWithin(Tumbling, track, total: 1, tilt: 0.4);
    }

    [Fact]
    public void Finds_itself_again_after_a_gap_in_which_the_sensor_turned()
    {
        ImuTrack track = Tumbling.Record().Keeping(t => t is < 14 or > 16.5);
        OrientationTrack estimate = AssertWithin(Tumbling, track, total: 1, tilt: 0.6);
        double[] settlingS = track.TimesFlagged(estimate, SampleFlags.Settling);
        Assert.Contains(settlingS, t => t is > 13.5 and < 14);
        Assert.Contains(settlingS, t => t is > 16.5 and < 17);
        Assert.DoesNotContain(settlingS, t => t is (> 1.5 and < 12.5) or (> 18 and < 28.5));
    }

    [Fact]
    public void Bridges_lost_samples_and_spreads_the_stamps_of_a_packet()
    {
        ImuTrack track = Tumbling.Record();
        ImuTrack inPackets = track with { TimeS = [.. track.TimeS.Select((_, row) => track.TimeS[row / 4 * 4])] };
        Assert.InRange(Tumbling.WorstErrors(track, Smoother.Estimate(inPackets)).Total, 0, 0.6);
        AssertWithin(Tumbling, track.Keeping(t => t % 0.7 < 0.65), total: 1, tilt: 0.6);
    }

    [Fact]
    public void A_turn_lost_to_clipping_is_put_back_where_it_was_lost()
    {
        var motion = new KnownMotion(t => Quat.AboutX(1.2 * Math.Tanh(10 * (t - 10))) * Quat.AboutZ(Math.Sin(t)), 20);
        ImuTrack track = motion.Record();
        track = track.WithGyro(rate => rate.Length > 8 ? rate.Normalized() * 8 : rate) with
        {
            Flags = [.. track.GyroRadPerS!.Select(rate => rate.Length > 8 ? SampleFlags.Clipped : SampleFlags.None)],
        };
        Assert.InRange(motion.WorstErrors(track, Smoother.Estimate(track), t => Math.Abs(t - 10) > 0.2).Total, 0, 1.5);
    }

    /// <summary>From standing to walking at 5 s, and back at 45 s.</summary>
    private static double Pace(double t) => (Math.Tanh(2 * (t - 5)) - Math.Tanh(2 * (t - 45))) / 2;

    private static OrientationTrack AssertWithin(KnownMotion motion, ImuTrack track, double total, double tilt)
    {
        OrientationTrack estimate = Smoother.Estimate(track);
        (double Total, double Tilt) worst = motion.WorstErrors(track, estimate);
        Assert.True(worst.Total < total && worst.Tilt < tilt, $"Worst total and tilt errors in degrees: {worst}");
        return estimate;
    }
}
