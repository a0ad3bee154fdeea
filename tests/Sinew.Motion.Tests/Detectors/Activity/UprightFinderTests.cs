using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Detectors.Activity;

public class UprightFinderTests
{
    private static readonly Vec3 Up = new Vec3(1, -2, 2) / 3, Level = new Vec3(2, 2, 1) / 3;

    [Theory]
    [InlineData("pelvis")]
    [InlineData("thigh_l")]
    [InlineData("shank_r")]
    public void One_sensor_finds_upright_in_a_simulated_walk(string name)
    {
        ImuTrack track = SimulatedTrial.Walk.Heard().Imus.Single(track => track.Name == name);

        Assert.InRange(Vec3.AngleDeg(Found(track), Vec3.Sum(track.AccelMps2!.ToArray()[..100])), 0, 20);
    }

    [Fact]
    public void Rest_and_push_ups_say_nothing_of_upright() =>
        Assert.False(Found(Made(atS => Bouncing(Level, atS < 20 ? 0 : 0.8, atS))).IsFinite);

    [Fact]
    public void A_short_crawl_is_outvoted()
    {
        Vec3 found = Found(Made(atS => Bouncing(atS < 10 ? Level : Up, 1.8, atS)));

        Assert.InRange(Vec3.AngleDeg(found, Up), 0, 1);
    }

    private static Vec3 Bouncing(Vec3 up, double rateHz, double atS) =>
        up * (World.GravityMps2 + 2 * Math.Sin(Math.Tau * rateHz * atS));

    private static ImuTrack Made(Func<double, Vec3> accelMps2)
    {
        double[] timeS = [.. Enumerable.Range(0, 800).Select(row => row / 20.0)];
        return new ImuTrack("trunk", timeS) { AccelMps2 = [.. timeS.Select(accelMps2)] };
    }

    private static Vec3 Found(ImuTrack track)
    {
        var frame = new AccelFrame();
        var setup = new DetectorSetup(new Dictionary<Segment, double> { [track.Segment!.Value] = 20 }, new());
        new FrameClock([new UprightFinder(setup)], frame).RunThrough([.. AccelSource.Among([track])]);
        return frame.Upright(track.Segment.Value);
    }
}
