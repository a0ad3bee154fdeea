using CsCheck;
using Sinew.Core.Orientation;
using Sinew.Motion.Geometry;
using static Sinew.Core.Tests.Orientation.Bench;

namespace Sinew.Core.Tests.Orientation;

public class TrackingTests
{
    [Fact]
    public void The_first_sample_gives_the_orientation_in_any_pose() =>
        Gen.Double[-3, 3].Array[3].Holds(turn =>
        {
            var bench = new Bench(_ => Quat.FromRotationVector(new Vec3(turn[0], turn[1], turn[2])));
            Assert.InRange(bench.Run(0.01), 0, 3);
            Assert.True(bench.Filter.IsSettling);
        });

    [Fact]
    public void Starts_exactly_upside_down()
    {
        var filter = new OrientationFilter(0.01f);
        filter.Update(0, 0, 0, 0, 0, -9.8f);
        Assert.Equal(-1, new Quat(filter.Qw, filter.Qx, filter.Qy, filter.Qz).Rotate(Vec3.UnitZ).Z, 5);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(102)]
    [InlineData(1000)]
    public void Follows_a_tumbling_sensor_at_any_rate(double rateHz)
    {
        var bench = new Bench(Tumbling, rateHz);
        bench.Run(10);
        Assert.InRange(bench.Run(20), 0, 1);
        Assert.False(bench.Filter.IsSettling || bench.Filter.IsAtRest || bench.Filter.IsMagneticallyDisturbed);
    }

    [Fact]
    public void Follows_a_spin_of_2000_degrees_a_second_at_25_hertz()
    {
        var bench = new Bench(AfterRest(timeS => Quat.AboutZ(2000 * Degree * timeS) * Askew), 25);
        bench.Run(10);
        bench.WorldFieldUt = null;
        Assert.InRange(bench.Run(2), 0, 1);
    }

    [Fact]
    public void Without_a_magnetometer_tilt_holds_and_north_is_reported_unknown()
    {
        var bench = new Bench(Tumbling) { WorldFieldUt = null };
        bench.Run(30);
        Assert.InRange(bench.TiltErrorDeg, 0, 0.2);
        Assert.Equal(Math.PI, bench.Filter.HeadingUncertaintyRad, 5);
        Assert.False(bench.Filter.IsSettling || bench.Filter.IsMagneticallyDisturbed);
    }

    /// <summary>Shaken at 3 g, the first reading can point anywhere, down included.</summary>
    [Fact]
    public void Converges_when_started_in_violent_motion() =>
        Gen.Select(Gen.Double[0, 7], Gen.Double[-1.6, 1.6]).Holds(
            start =>
            {
                Vec3 peakMps2 = Quat.AboutY(start.Item2).Rotate(Vec3.UnitX * 30);
                var bench = new Bench(Tumbling) { WorldAccelMps2 = t => peakMps2 * Math.Sin(15 * t + start.Item1) };
                bench.Run(15);
                Assert.InRange(bench.TiltErrorDeg, 0, 2);
                Assert.InRange(bench.Run(5), 0, 6);
            },
            cases: 20);

    [Theory]
    [InlineData(1.4, 2)]
    [InlineData(4, 4)]
    public void A_foot_that_sets_off_and_keeps_going_stays_level(double speedMps, double limitDeg)
    {
        Bench bench = Foot(speedMps, startS: 10);
        bench.Run(10);
        Assert.InRange(bench.Run(30), 0, limitDeg);
    }

    [Theory]
    [InlineData(1.4)]
    [InlineData(4)]
    public void A_foot_is_found_at_any_point_of_its_stride(double speedMps) =>
        Gen.Double[-1, 0].Holds(
            startS =>
            {
                Bench bench = Foot(speedMps, startS);
                bench.Run(20);
                Assert.InRange(bench.TiltErrorDeg, 0, 2);
            },
            cases: 10);

    [Theory]
    [InlineData(1.4, 3)]
    [InlineData(4, 5)]
    public void A_pelvis_that_speeds_up_and_keeps_its_speed_comes_back_to_level(double speedMps, double limitDeg)
    {
        var bench = new Bench(AfterRest(timeS => Quat.AboutZ(0.1 * Math.Sin(6 * timeS))))
        {
            WorldAccelMps2 = timeS => timeS < 10
                ? Vec3.Zero
                : Vec3.UnitX * (timeS < 12 ? speedMps / 2 : 0) + new Vec3(1, 0, 2) * speedMps * Math.Sin(12 * timeS),
        };
        bench.Run(10);
        Assert.InRange(bench.Run(30), 0, limitDeg);
        Assert.InRange(bench.TiltErrorDeg, 0, 1);
    }

    [Fact]
    public void Uncertainty_shrinks_as_the_filter_settles_and_still_covers_the_error()
    {
        var bench = new Bench(Tumbling) { GyroBiasRadPerS = new Vec3(0.2, -0.2, 0.2) * Degree };
        bench.Run(0.2);
        Assert.InRange(bench.Filter.TiltUncertaintyRad / Degree, 10, 90);
        bench.Run(30);
        Assert.InRange(bench.Filter.TiltUncertaintyRad / Degree, bench.TiltErrorDeg, 1);
        Assert.InRange(bench.Filter.HeadingUncertaintyRad / Degree, bench.ErrorDeg, 6);
    }

    /// <summary>Half of each second is stance, and the swing covers the whole stride.</summary>
    private static Bench Foot(double speedMps, double startS)
    {
        double Swing(double timeS) => (timeS - startS) % 1 < 0.5 ? 0 : Math.Sin(4 * Math.PI * (timeS - startS));
        return new Bench(timeS => Quat.AboutY(Math.Pow(Swing(timeS), 3) * 0.6))
        {
            WorldAccelMps2 = timeS => Vec3.UnitX * (8 * Math.PI * speedMps * Swing(timeS)),
        };
    }
}
