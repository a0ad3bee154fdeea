using Sinew.Motion.Geometry;
using static Sinew.Core.Tests.Orientation.Bench;

namespace Sinew.Core.Tests.Orientation;

public class TrackingTests
{
    [Theory]
    [InlineData(25)]
    [InlineData(102)]
    [InlineData(1000)]
    public void Follows_a_tumbling_sensor_at_any_rate(double rateHz)
    {
        var bench = new Bench(Tumbling, rateHz);
        bench.Run(5);
        Assert.InRange(bench.Run(20), 0, 1);
    }

    [Fact]
    public void A_large_gyro_bias_does_not_hide_rest()
    {
        var bench = new Bench(Still) { GyroBiasRadPerS = new Vec3(5, -5, 5) * Degree };
        bench.Run(3);
        Assert.True(bench.Filter.IsAtRest);
        bench.Run(40);
        Assert.InRange(bench.TiltErrorDeg, 0, 1);
    }
}
