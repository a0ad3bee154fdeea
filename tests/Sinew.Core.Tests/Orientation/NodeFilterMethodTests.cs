using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Validation.Orientation;
using static Sinew.Core.Tests.Orientation.Bench;

namespace Sinew.Core.Tests.Orientation;

public class NodeFilterMethodTests
{
    private static readonly double[] EvenS = [.. Enumerable.Range(0, 2000).Select(row => row * 0.01)];
    private static readonly NodeFilterMethod Method = new();

    [Fact]
    public void Uneven_sampling_is_followed()
    {
        var random = new Random(1);
        double timeS = 0;
        double[] unevenS = [.. EvenS.Select(_ => timeS += 0.004 + 0.012 * random.NextDouble())];
        Assert.InRange(LateErrorDeg(Tumble(unevenS), unevenS), 0, 1);
    }

    [Fact]
    public void Rows_that_share_the_stamp_of_their_packet_are_spread_out()
    {
        ImuTrack track = Tumble(EvenS) with { TimeS = [.. EvenS.Select((_, row) => EvenS[row - row % 5])] };
        Assert.InRange(LateErrorDeg(track, EvenS), 0, 1);
        Assert.DoesNotContain(Method.Estimate(track).Flags, flags => flags.HasFlag(SampleFlags.Gap));
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(100, true)]
    public void A_short_hole_is_bridged_and_a_long_one_unsettles(int missingRows, bool unsettles)
    {
        ImuTrack track = Tumble(EvenS);
        Array.Fill((Vec3[])track.GyroRadPerS!, Vec3.NaN, 800, missingRows);
        OrientationTrack result = Method.Estimate(track);
        Assert.All(result.SensorToWorld, q => Assert.True(q.IsFinite));
        Assert.Equal(SampleFlags.None, result.Flags[799]);
        Assert.Equal(SampleFlags.Gap, result.Flags[800]);
        Assert.Equal(unsettles, result.Flags[800 + missingRows].HasFlag(SampleFlags.Settling));
        Assert.InRange(LateErrorDeg(track, EvenS), 0, 1);
    }

    [Fact]
    public void A_magnetometer_that_repeats_itself_is_read_like_one_that_is_blank_between_readings()
    {
        ImuTrack track = Tumble(EvenS);
        Vec3[] field = (Vec3[])track.MagUt!;
        ImuTrack held = track with { MagUt = [.. field.Select((_, row) => field[row - row % 10])] };
        ImuTrack blank = track with { MagUt = [.. field.Select((value, row) => row % 10 == 0 ? value : Vec3.NaN)] };
        Assert.Equal(Method.Estimate(blank).SensorToWorld, Method.Estimate(held).SensorToWorld);
        Assert.InRange(LateErrorDeg(held, EvenS), 0, 1);
    }

    [Fact]
    public void Without_a_magnetometer_the_tilt_is_still_found()
    {
        Quat last = Method.Estimate(Tumble(EvenS) with { MagUt = null }).SensorToWorld[^1];
        Vec3 apart = last.RotateBack(Vec3.UnitZ) - Tumbling(EvenS[^1]).RotateBack(Vec3.UnitZ);
        Assert.InRange(apart.Length / Degree, 0, 0.5);
    }

    [Fact]
    public void Clipping_is_blamed_on_the_sensor_that_is_at_its_limit()
    {
        ImuTrack track = Tumble(EvenS) with { Flags = new SampleFlags[EvenS.Length] };
        track.Flags[1000] = track.Flags[1500] = SampleFlags.Clipped;
        ((Vec3[])track.AccelMps2!)[1000] = Vec3.UnitX * 150;
        ((Vec3[])track.GyroRadPerS!)[1500] = Vec3.UnitX * 35;
        SampleFlags[] flags = Method.Estimate(track).Flags;
        Assert.Equal(SampleFlags.Clipped, flags[1000]);
        Assert.Equal(SampleFlags.Clipped | SampleFlags.Settling, flags[1500]);
    }

    [Fact]
    public void A_disturbed_field_is_flagged()
    {
        ImuTrack track = Tumble(EvenS);
        for (int row = 1000; row < 1200; row++)
        {
            ((Vec3[])track.MagUt!)[row] *= 1.5;
        }

        Assert.Equal(SampleFlags.MagneticDisturbance, Method.Estimate(track).Flags[1100]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(50)]
    public void A_clock_that_never_advances_still_gives_a_row_for_each_row(int rows) =>
        Assert.Equal(rows, Method.Estimate(Tumble(new double[rows])).SensorToWorld.Count(q => q.IsFinite));

    /// <summary>A quarter of the trials, to stay quick; the validation tool scores them all.</summary>
    [RealDataFact]
    public void Keeps_its_lead_over_VQF_on_real_recordings()
    {
        string[] patterns = ["broad_08*", "broad_10*", "broad_32*", "phone_p3*", "repoimu_test07*"];
        OrientationTrial[] trials =
            [.. patterns.SelectMany(pattern => OrientationTrial.ReadAll(RealData.PathOf("orientation"), pattern))];
        OrientationError ours = OrientationError.Mean(trials.Select(trial => trial.Score(Method)));
        OrientationError vqf = OrientationError.Mean(trials.Select(trial => trial.Peers["vqf"]));
        Assert.InRange(ours.Total / vqf.Total, 0, 0.55);
        Assert.InRange(ours.Inclination / vqf.Inclination, 0, 0.8);
    }

    private static ImuTrack Tumble(double[] timeS) => new("sensor", timeS)
    {
        GyroRadPerS = timeS.Select((t, row) => RateRadPerS((t + timeS[Math.Max(0, row - 1)]) / 2)).ToArray(),
        AccelMps2 = timeS.Select(t => Tumbling(t).RotateBack(World.RestingForceMps2)).ToArray(),
        MagUt = timeS.Select(t => Tumbling(t).RotateBack(EarthFieldUt)).ToArray(),
    };

    private static Vec3 RateRadPerS(double timeS) =>
        (Tumbling(timeS - 1e-4).Inverse * Tumbling(timeS + 1e-4)).ToRotationVector() / 2e-4;

    /// <summary>The worst error over the last five seconds.</summary>
    private static double LateErrorDeg(ImuTrack track, double[] trueTimeS) => Method.Estimate(track).SensorToWorld
        .Zip(trueTimeS, (estimate, timeS) => (estimate * Tumbling(timeS).Inverse).AngleRad / Degree)
        .TakeLast(500)
        .Max();
}
