using CsCheck;
using Sinew.Core.Orientation;
using Sinew.Motion.Geometry;
using static Sinew.Core.Tests.Orientation.Bench;

namespace Sinew.Core.Tests.Orientation;

public class FaultTests
{
    private static readonly Gen<float> AnyFloat = Gen.OneOf(
        Gen.Float,
        Gen.Float[-50, 50],
        Gen.Float[-2000, 2000],
        Gen.OneOfConst(0, 0, 1, 1e-8f, 1e7f, 0.4f, float.Epsilon, float.MaxValue, float.NaN, float.NegativeInfinity));

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 8)]
    public void Recovers_from_a_flick_beyond_the_range_of_the_gyro(bool reported, double seconds)
    {
        var flick = new Vec3(1.5, 0.5, 1);
        var bench = new Bench(AfterRest(timeS => Quat.FromRotationVector(flick * Math.Min(1, timeS / 0.1))))
        {
            GyroRangeRadPerS = 500 * Degree,
            ReportsClipping = reported,
        };
        bench.Run(10.1);
        Assert.InRange(bench.ErrorDeg, 20, 180);
        Assert.Equal(reported, bench.Filter.IsSettling);
        bench.Run(seconds);
        Assert.InRange(bench.TiltErrorDeg, 0, 1);
        bench.Run(seconds);
        Assert.InRange(bench.ErrorDeg, 0, 2);
        Assert.False(bench.Filter.IsSettling);
    }

    [Fact]
    public void Rights_itself_after_half_a_turn_that_nobody_reported()
    {
        var bench = new Bench(timeS => Quat.AboutX(timeS < 10 ? 0 : Math.PI)) { WorldFieldUt = null };
        bench.Run(10.5);
        Assert.InRange(bench.TiltErrorDeg, 170, 180);
        bench.Run(5);
        Assert.InRange(bench.TiltErrorDeg, 0, 1);
    }

    [Fact]
    public void A_knock_that_clips_the_accelerometer_tilts_less_when_reported()
    {
        static double TiltAfterKnockDeg(bool reported)
        {
            var bench = new Bench(AfterRest(Tumbling));
            bench.Run(20);
            bench.WorldAccelMps2 = _ => Vec3.UnitX * 100;
            for (int sample = 0; sample < 2; sample++)
            {
                bench.Filter.ReportClipping(gyro: false, accel: reported);
                bench.Run(0.01);
            }

            bench.WorldAccelMps2 = _ => Vec3.Zero;
            bench.Run(2);
            return bench.TiltErrorDeg;
        }

        Assert.InRange(TiltAfterKnockDeg(reported: true), 0, TiltAfterKnockDeg(reported: false) / 2);
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.3)]
    [InlineData(3)]
    public void Recovers_from_a_gap_in_motion(double gapS)
    {
        var bench = new Bench(Tumbling);
        bench.Run(20);
        bench.Skip(gapS);
        Assert.True(bench.Filter.IsSettling);
        bench.Run(5);
        Assert.InRange(bench.Run(10), 0, 2);
        Assert.False(bench.Filter.IsSettling);
    }

    /// <summary>Calls are repeated, so that absurd values fill whole blocks as well as single samples.</summary>
    [Fact]
    public void No_input_gives_anything_but_a_unit_quaternion_or_does_lasting_harm() =>
        Gen.Select(Gen.Int[0, 7], Gen.Int[1, 40], AnyFloat.Array[9]).Array[1, 60].Holds(
            calls =>
            {
                var bench = new Bench(Still, 25) { SamplesPerField = 1 };
                OrientationFilter filter = bench.Filter;
                foreach ((int kind, int repeats, float[] v) in calls)
                {
                    for (int i = 0; i < repeats; i++)
                    {
                        Call(filter, kind, v);
                        Quat q = bench.Estimate;
                        Assert.InRange(q.W * q.W + q.X * q.X + q.Y * q.Y + q.Z * q.Z, 0.999, 1.001);
                        Assert.True(bench.BiasRadPerS.IsFinite);
                    }
                }

                filter.SetSamplePeriod(0.04f);
                bench.Run(120);
                Assert.InRange(bench.ErrorDeg, 0, 2);
            },
            cases: 80);

    [Fact]
    public void Nothing_is_allocated_after_construction()
    {
        var filter = new OrientationFilter(0.01f);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 1000; i++)
        {
            filter.Update(i < 500 ? 0 : 1, 0, 0, 0, 0, 9.8f);
            filter.UpdateMagnetometer(0, 20, -44);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void Call(OrientationFilter filter, int kind, float[] v)
    {
        switch (kind)
        {
            case 0:
                filter.SetSamplePeriod(v[0]);
                break;
            case 1:
                filter.ReportGap(v[0]);
                break;
            case 2:
                filter.ReportClipping(v[0] > 0, v[1] > 0);
                break;
            case 3:
                filter.Update(0, 0, 0, v[0], v[1], v[2]);
                filter.UpdateMagnetometer(0, 0, v[3]);
                break;
            default:
                filter.Update(v[0] % 40, v[1] % 40, kind == 4 ? v[2] : 0, v[3], v[4], v[5]);
                filter.UpdateMagnetometer(v[6], v[7], v[8]);
                break;
        }
    }
}
