using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;

namespace Sinew.Simulator.Tests;

public class SimulatedKitTests
{
    private static readonly NodePlacement[] Kit =
    [
        new(1, Segment.Pelvis),
        new(2, new(BodyPart.Foot, Side.Left)),
        new(3, new(BodyPart.Insole, Side.Left), InsoleLayout.Standard(Side.Left, 0.266)),
    ];

    [Fact]
    public void A_replay_comes_out_as_it_went_in_on_time_and_with_only_the_nodes_it_has()
    {
        static Vec3 Rate(double t) => new(3 * Math.Sin(2 * Math.PI * t), 0, 0.5);
        double[] timeS = [.. Enumerable.Range(0, 1000).Select(row => 50 + row / 200.0)];
        var track = new ImuTrack("foot_l", timeS)
        {
            GyroRadPerS = [.. timeS.Select(Rate)],
            AccelMps2 = [.. timeS.Select(_ => World.RestingForceMps2)],
        };

        Trial heard = Hear(Scene.Replaying(
            new Trial("walk") { Imus = [track], Sensors = [SensorFacts.Of("foot_l", timeS)] }), 4.9, seed: 1);

        ImuTrack foot = Assert.Single(heard.Imus);
        Assert.Equal(["pelvis", "insole_l"], heard.Silent);
        Assert.Null(foot.MagUt);

        // The bound is what a clock error of 1.5 ms would make.
        Assert.All(foot.GyroRadPerS!, (rate, row) => Assert.InRange((rate - Rate(foot.TimeS[row])).Length, 0, 0.03));
    }

    [Fact]
    public void Chips_on_a_body_have_bias_noise_and_clocks_of_their_own_which_the_seed_decides()
    {
        Scene standing = Scene.Of(Scenarios.Create("stand", new Wearer(72, 1.75)));

        Trial heard = Hear(standing, 3, seed: 1);

        Assert.All(heard.Imus, track =>
        {
            Vec3 bias = track.GyroRadPerS!.Aggregate((sum, rate) => sum + rate) / track.TimeS.Length;
            Assert.InRange(bias.Length, 0.002, 0.05);
            Assert.InRange(track.GyroRadPerS!.Average(rate => (rate - bias).Length), 0.001, 0.005);
        });
        double[] ratesHz = [.. Enumerable.Range(1, 6).Select(seed => Hear(standing, 3, seed).Sensors[0].RateHz!.Value)];
        Assert.InRange(ratesHz.Max() - ratesHz.Min(), 0.5, 2 * 0.02 * 1125 / 11);
        Assert.Equal(36 * World.GravityMps2, heard.Insoles[0].At(1).ForceN, 15.0);
        Assert.Equal(heard.Imus[0].AccelMps2, Hear(standing, 3, seed: 1).Imus[0].AccelMps2);
        Assert.NotEqual(heard.Imus[0].AccelMps2![0], Hear(standing, 0.1, seed: 2).Imus[0].AccelMps2![0]);
    }

    private static Trial Hear(Scene scene, double seconds, int seed) =>
        NodeTrial.From("heard", Kit, VirtualBench.Record(Kit, scene, seconds, seed), new WearerDetails());
}
