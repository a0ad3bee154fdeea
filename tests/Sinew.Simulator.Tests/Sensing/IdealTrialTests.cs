using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using Sinew.Simulator.Tests.Bodies;

namespace Sinew.Simulator.Tests.Sensing;

public class IdealTrialTests
{
    private static readonly Segment Shank = new(BodyPart.Shank, Side.Right);

    [Fact]
    public void Every_sensor_is_on_one_even_clock_and_the_same_whatever_else_is_worn()
    {
        IBodyMotion walk = Recorded.Of("walk").Motion;
        var wearing = new Wearing { HasMagnetometers = false, Wobbles = true };
        Trial all = IdealTrial.Of(walk, Legs.WholeChain, wearing, fromS: 8, toS: 9.1, seed: 3);
        ImuTrack alone = IdealTrial.Of(walk, [Shank], wearing, fromS: 8, toS: 9.1, seed: 3).Imus.Single();

        Assert.Equal(Legs.WholeChain.Select(segment => segment.Name), all.Sensors.Select(sensor => sensor.Name));
        Assert.All(all.Sensors, sensor => Assert.Equal((111, 0, 8), (sensor.Samples, sensor.Missing, sensor.StartS)));
        Assert.Equal(1.1, all.DurationS, 1e-9);
        Assert.Equal(alone.AccelMps2, all.Imus.Single(track => track.Segment == Shank).AccelMps2);
        Assert.Null(alone.MagUt);
    }

    [Fact]
    public void The_gyro_reads_the_segments_rate_through_the_stated_mounting()
    {
        IBodyMotion walk = Recorded.Of("walk").Motion;
        ImuTrack track = IdealTrial.Of(walk, [Shank], new(), fromS: 8, toS: 9, seed: 5).Imus.Single();
        Quat sensorToSegment = IdealTrial.MountingOf(walk, Shank, seed: 5).SensorToSegment;

        Assert.All(track.TimeS.Zip(track.GyroRadPerS!), sample =>
        {
            SegmentState shank = walk.At(sample.First - 0.005)[Shank];
            Vec3 readRadPerS = (shank.ToWorld * sensorToSegment).Rotate(sample.Second);
            Assert.InRange((readRadPerS - shank.RateWorldRadPerS).Length, 0, 0.1);
        });
    }

    [Theory]
    [InlineData(true, 0.1, 0.2)]
    [InlineData(false, 0, 0.03)]
    public void A_bias_wanders_only_when_asked(bool wanders, double leastDegPerS, double mostDegPerS)
    {
        IBodyMotion stand = Scenarios.Create("stand", Recorded.Typical);

        Assert.InRange(double.RadiansToDegrees((Bias(3600) - Bias(0)).Length), leastDegPerS, mostDegPerS);

        Vec3 Bias(double atS) => IdealTrial.Of(stand, [Shank], new() { BiasWanders = wanders }, atS, atS + 3, seed: 2)
            .Imus[0].GyroRadPerS!.Aggregate((sum, rate) => sum + rate) / 301;
    }
}
