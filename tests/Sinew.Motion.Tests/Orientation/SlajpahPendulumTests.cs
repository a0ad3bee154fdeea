using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Signals;
using Sinew.Simulator.Rigs;

namespace Sinew.Motion.Tests.Orientation;

public sealed class SlajpahPendulumTests
{
    private static readonly Pendulum Quiet = new() { DurationS = 16 };
    private static readonly SlajpahMethod Compensated = new() { LeverArmM = Pendulum.LeverArmM };
    private static readonly SlajpahMethod Plain = new() { LeverArmM = Pendulum.LeverArmM, Compensates = false };

    [Fact]
    public void The_lever_arm_keeps_the_swing_out_of_the_orientation()
    {
        // At this rate the filter's own lag is small enough for the swing to show.
        ImuTrack track = (Quiet with { RateHz = 200, DurationS = 12 }).Record(seed: 1);
        Assert.InRange(MedianErrorDeg(track, Plain.Estimate(track)), 0, 1.3);
        Assert.InRange(MedianErrorDeg(track, new SlajpahMethod { Compensates = false }.Estimate(track)), 1.6, 10);
    }

    [Fact]
    public void A_coil_throws_the_plain_filter_but_not_the_compensated_one()
    {
        ImuTrack track = (Quiet with { CoilFieldUt = Pendulum.DoublingFieldUt(Vec3.UnitX) }).Record(seed: 1);
        OrientationTrack compensated = Compensated.Estimate(track);
        Assert.InRange(MedianErrorDeg(track, Plain.Estimate(track)), 30, 180);
        Assert.InRange(MedianErrorDeg(track, compensated), 0, 4);

        double[] flaggedS = track.TimesFlagged(compensated, SampleFlags.MagneticDisturbance);
        Assert.InRange(flaggedS[0], 4, 4.5);
        Assert.InRange(flaggedS[^1], 11.5, 12);
    }

    [Theory]
    [InlineData(50, 5)]
    [InlineData(100, 2.5)]
    public void The_error_is_in_proportion_to_the_step(double rateHz, double mostDeg)
    {
        ImuTrack track = (Quiet with { RateHz = rateHz, DurationS = 12 }).Record(seed: 1);
        Assert.InRange(MedianErrorDeg(track, Plain.Estimate(track)), 0, mostDeg);
    }

    [Fact]
    public void A_segment_hands_on_the_acceleration_of_its_far_joint_and_the_next_is_steadied_by_it()
    {
        // The next segment hangs level from the pendulum's tip, so all that it feels is the tip's acceleration.
        Vec3 toTipM = new(0, 0.1, -0.3);
        ImuTrack track = (Quiet with { DurationS = 10 }).Record(seed: 1);
        var upper = new SegmentFilter(0.01, InputAt(0), Quat.Identity, Pendulum.EarthFieldUt, compensates: false);
        var lower = new SegmentFilter(0.01, default, Quat.Identity, Vec3.NaN, compensates: false);
        var alone = new SegmentFilter(0.01, default, Quat.Identity, Vec3.NaN, compensates: false);
        double missedSquares = 0, squares = 0, tiltsRad = 0, aloneRad = 0;
        for (int row = 1; row < track.TimeS.Length; row++)
        {
            double t = track.TimeS[row];
            Vec3 tipAccelMps2 = (TipM(t - 1e-3) - 2 * TipM(t) + TipM(t + 1e-3)) / 1e-6;
            upper.Update(InputAt(row));
            var felt = new SegmentInput(Vec3.Zero, tipAccelMps2 + World.RestingForceMps2, Vec3.NaN);
            lower.Update(felt with { JointAccelWorldMps2 = upper.JointAccelWorldMps2(toTipM) });
            missedSquares += (upper.JointAccelWorldMps2(toTipM) - tipAccelMps2).LengthSquared;
            squares += tipAccelMps2.LengthSquared;
            alone.Update(felt);
            (tiltsRad, aloneRad) = (tiltsRad + lower.SensorToWorld.AngleRad, aloneRad + alone.SensorToWorld.AngleRad);
        }

        Assert.InRange(Math.Sqrt(missedSquares / squares), 0, 0.15);
        Assert.InRange(tiltsRad, 0, aloneRad / 2);

        Vec3 TipM(double t) => Pendulum.SensorToWorldAt(t).Rotate(Pendulum.LeverArmM + toTipM);

        SegmentInput InputAt(int row) =>
            new(track.GyroRadPerS![row], track.AccelMps2![row], track.MagUt![row]) { LeverArmM = Pendulum.LeverArmM };
    }

    /// <summary>From the end of the run-up until the coil, if there is one, goes off.</summary>
    private static double MedianErrorDeg(ImuTrack track, OrientationTrack estimate) => track.TimeS
        .Zip(estimate.SensorToWorld)
        .Where(row => row.First is > 5 and < 11.5)
        .Select(row => row.Second * Pendulum.SensorToWorldAt(row.First).Inverse)
        .Select(error => double.RadiansToDegrees(error.AngleRad))
        .Median();
}
