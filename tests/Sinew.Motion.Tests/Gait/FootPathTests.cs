using CsCheck;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Motion.Tests.Orientation;

namespace Sinew.Motion.Tests.Gait;

public sealed class FootPathTests
{
    private static readonly Footfalls Usual = new();

    [Theory]
    [InlineData(1.3, 0.7, 0.4, 0.8, 50)]
    [InlineData(1.3, 0.7, 0.4, 0.8, 400)]
    [InlineData(1.9, 0.65, 0.12, 1.1, 100)]
    [InlineData(0.6, 1.4, 1.0, 0.3, 100)]
    [InlineData(0.15, 0.4, 0.3, 0.03, 100)]
    [InlineData(0.3, 0.8, 0.5, 0.01, 100)]
    public void Fast_slow_and_sliding_strides_are_measured_at_any_rate(
        double strideM, double swingS, double restS, double pitchRad, double rateHz)
    {
        var walk = new Footfalls(strideM, swingS, restS, pitchRad) { RateHz = rateHz };

        AssertStrides(walk, walk.Record(), toleranceM: 0.015);
    }

    [Fact]
    public void Mounting_and_sensor_errors_do_not_matter()
    {
        ImuTrack exact = Usual.Record();
        Gen<Vec3> vectors = Gen.Double[-1, 1].Array[3].Select(parts => new Vec3(parts[0], parts[1], parts[2]));
        Gen.Select(vectors, vectors, vectors).Holds(
            drawn =>
            {
                Quat turn = Quat.FromRotationVector(3 * drawn.Item1);
                ImuTrack track = exact.WithGyro(rate => turn.Rotate(rate) + 0.15 * drawn.Item2)
                    .WithAccel(force => turn.Rotate(force) + 0.3 * drawn.Item3);
                AssertStrides(Usual, track, toleranceM: 0.03);
            },
            cases: 10);
    }

    [Fact]
    public void A_circle_closes()
    {
        Footfalls walk = Usual with { TurnRad = Math.Tau / Usual.Count };

        Assert.InRange(AssertStrides(walk, walk.Record(), toleranceM: 0.01).PositionM[^1].Length, 0, 0.05);
    }

    [Theory]
    [InlineData(0.56, 0.34)]
    [InlineData(0.56, -0.34)]
    [InlineData(1.3, 0.065)]
    [InlineData(0.4, -0.02)]
    public void Stairs_and_ramps_keep_their_height(double strideM, double riseM)
    {
        Footfalls walk = Usual with { StrideM = strideM, RiseM = _ => riseM };

        Assert.Equal(walk.Count * riseM, PathOf(walk.Record()).PositionM[^1].Z, tolerance: 0.03);
    }

    [Fact]
    public void A_kerb_is_kept_and_a_drift_like_rise_is_levelled()
    {
        ImuTrack track = (Usual with { RiseM = stride => stride == 4 ? 0.1 : 0.02 }).Record();

        Assert.Equal(0.1, PathOf(track).PositionM[^1].Z, tolerance: 0.01);
        Assert.Equal(
            0.24, FootPath.Of(track, OrientationMethods.Default, levelsFloor: false)!.PositionM[^1].Z, tolerance: 0.03);
    }

    [Fact]
    public void Lost_samples_unread_rows_and_shared_stamps_are_bridged()
    {
        var random = new Random(1);
        ImuTrack track = (Usual with { RateHz = 200 }).Record();
        HashSet<double> keptS = [.. track.TimeS.Where(_ => random.NextDouble() > 0.1)];

        AssertStrides(Usual, track.Keeping(keptS.Contains), toleranceM: 0.02);
        AssertStrides(Usual, track.WithAccel(force => random.NextDouble() > 0.1 ? force : Vec3.NaN), toleranceM: 0.02);
        AssertStrides(
            Usual, track with { TimeS = [.. track.TimeS.Select((_, row) => row / 4 * 0.02)] }, toleranceM: 0.02);
    }

    [Fact]
    public void An_error_at_a_clipped_heel_strike_is_put_back_there()
    {
        // The samples catch the impact's rebound in full, and the impact itself only up to the range.
        ImuTrack track = Usual.Record();
        for (int row = 88; row < track.TimeS.Length; row += 110)
        {
            ((Vec3[])track.AccelMps2!)[row] = track.AccelMps2[row] with { X = 39 };
            ((Vec3[])track.AccelMps2!)[row + 1] -= Vec3.UnitX * 90;
        }

        AssertStrides(Usual, track, toleranceM: 0.02);
    }

    [Fact]
    public void Clipping_is_found_without_a_flag_and_smooth_peaks_are_not()
    {
        static Vec3 Wave(int sample) => Vec3.UnitY * (-30 * Math.Sin(sample / 20.0));
        static Vec3 Cut(int sample) => Wave(sample) with { Y = Math.Max(Wave(sample).Y, -20) };

        Assert.DoesNotContain(true, Saturation.Find(1000, Wave, leastRange: 17));
        Assert.Equal(
            Enumerable.Range(0, 1000).Select(sample => Wave(sample).Y < -19.96),
            Saturation.Find(1000, Cut, leastRange: 17));
    }

    [Theory]
    [InlineData(3.7, 4.0)]
    [InlineData(3.2, 4.5)]
    public void Nothing_is_measured_across_a_gap(double fromS, double toS)
    {
        FootPath path = PathOf(Usual.Record().Keeping(atS => atS < fromS || atS > toS));

        FootRest before = path.Rests.Last(rest => path.TimeS[rest.FirstRow] < fromS);
        FootRest after = path.Rests.First(rest => path.TimeS[rest.FirstRow] > toS);
        Assert.Contains(path.PositionM[before.LastRow..after.FirstRow], placeM => !placeM.IsFinite);
        Assert.False(path.At((fromS + toS) / 2).IsFinite);
        Assert.Equal(2 * Usual.StrideM, path.At(2.2).Length, tolerance: 0.02);
        Assert.Equal(2 * Usual.StrideM, (path.At(7.7) - path.At(5.5)).Length, tolerance: 0.02);
    }

    [Fact]
    public void A_recording_may_start_and_end_in_a_swing()
    {
        FootPath path = PathOf(Usual.Record().Keeping(atS => atS is > 0.5 and < 8.3));

        Assert.False(path.PositionM[0].IsFinite || path.PositionM[^1].IsFinite);
        Assert.Equal(Vec3.Zero, path.PositionM[path.Rests[0].FirstRow]);
        Assert.Equal(6 * Usual.StrideM, path.At(7.7).Length, tolerance: 0.05);
    }

    [Fact]
    public void A_movement_too_long_to_integrate_is_unknown()
    {
        FootPath path = PathOf(new KnownMotion(atS => Quat.AboutY(3 * Math.Clamp(atS, 2, 6)), 8).Record());

        Assert.Equal(2, path.Rests.Count);
        Assert.False(path.At(4).IsFinite);
    }

    [Fact]
    public void A_still_foot_stays_and_a_restless_or_unread_one_has_no_path()
    {
        ImuTrack still = KnownMotion.Still(20).Record();

        Assert.All(PathOf(still).PositionM, placeM => Assert.InRange(placeM.Length, 0, 0.005));
        Assert.Null(FootPath.Of(new KnownMotion(atS => Quat.AboutY(5 * atS), 5).Record(), OrientationMethods.Default));
        Assert.Null(FootPath.Of(still.WithGyro(_ => Vec3.NaN), OrientationMethods.Default));
        Assert.Null(FootPath.Of(still.Keeping(atS => atS == 0), OrientationMethods.Default));
    }

    private static FootPath PathOf(ImuTrack track) => FootPath.Of(track, OrientationMethods.Default)!;

    private static FootPath AssertStrides(Footfalls walk, ImuTrack track, double toleranceM)
    {
        FootPath path = PathOf(track);
        Assert.Equal(walk.Count + 1, path.Rests.Count);
        Vec3[] restsM = [.. path.Rests.Select(rest => path.PositionM[rest.StillestRow])];
        Assert.All(
            restsM.Zip(restsM.Skip(1), (fromM, toM) => (toM - fromM).Length),
            lengthM => Assert.Equal(walk.StrideM, lengthM, toleranceM));
        return path;
    }
}
