using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using static Sinew.Motion.Tests.Alignment.WornWalk;

namespace Sinew.Motion.Tests.Alignment;

public class OutageTests
{
    private const string Dead = "did not follow the body";

    [Theory]
    [InlineData("on a desk")]
    [InlineData("frozen")]
    [InlineData("without a gyro signal")]
    public void A_dead_pelvis_sensor_is_named_and_gives_no_hip_angles(string fault)
    {
        TrialAnalysis analysis = Analyse(Changed(Record(12), "pelvis", track => fault switch
        {
            "on a desk" => IdealTrial.Of(Scenario("stand"), [Segment.Pelvis], Loosely, 0, 12, seed: 1).Imus[0],
            "frozen" => Frozen(track, 0, 99),
            _ => track with { GyroRadPerS = new Vec3[track.TimeS.Length] },
        }));

        Assert.StartsWith("pelvis", Assert.Single(analysis.Summary.Notes, note => note.Contains(Dead)));
        Assert.DoesNotContain(analysis["angles"].Columns, column => column.Name.Contains("hip"));
        Assert.InRange(Truth.RmsError(analysis["angles"], TrueAngles, "knee_flexion_l", 0), 0, 2);
    }

    [Theory]
    [InlineData(11)]
    [InlineData(14)]
    public void A_frozen_thigh_is_unknown_for_that_time_alone(double toS)
    {
        TrialAnalysis analysis = Analyse(Changed(Record(22), "thigh_l", track => Frozen(track, 10, toS)));

        ResultTable angles = analysis["angles"];
        Assert.StartsWith("thigh_l", Assert.Single(analysis.Summary.Notes, note => note.Contains(Dead)));
        Assert.All(angles["knee_flexion_l"].ToArray()[1000..(int)(100 * toS)], deg => Assert.True(double.IsNaN(deg)));
        Assert.All(angles["knee_flexion_l"].ToArray()[..980], deg => Assert.True(double.IsFinite(deg)));
        Assert.InRange(Truth.RmsError(angles, TrueAngles, "knee_flexion_l", 0), 0, 2);
    }

    [Theory]
    [InlineData("sit-to-stand")]
    [InlineData("reach")]
    public void Still_sensors_whose_coarse_readings_repeat_are_not_taken_for_frozen(string scenario)
    {
        static Vec3[] Rounded(IReadOnlyList<Vec3> readings, double step) =>
            [.. readings.Select(reading => step * new Vec3(
            Math.Round(reading.X / step), Math.Round(reading.Y / step), Math.Round(reading.Z / step)))];
        Segment[] all = [.. BodyTree.Segments.Where(each => each.Side != Side.None || each.Part < BodyPart.Thigh)];
        Trial fine = IdealTrial.Of(Scenario(scenario), all, Loosely, 0, 15, seed: 1);
        ImuTrack[] coarse = [.. fine.Imus.Select(track => track with
        {
            GyroRadPerS = Rounded(track.GyroRadPerS!, 0.07),
            AccelMps2 = Rounded(track.AccelMps2!, 0.6),
        })];

        Assert.Contains(coarse, track => track.GyroRadPerS!.Zip(track.AccelMps2!).Take(100).Distinct().Count() == 1);
        Assert.DoesNotContain(Analyse(fine with { Imus = coarse }).Summary.Notes, note => note.Contains(Dead));
    }

    internal static Trial Changed(Trial trial, string name, Func<ImuTrack, ImuTrack> change) =>
        trial with { Imus = [.. trial.Imus.Select(track => track.Name == name ? change(track) : track)] };

    internal static ImuTrack Frozen(ImuTrack track, double fromS, double toS)
    {
        int last = Array.FindIndex(track.TimeS, atS => atS >= fromS);
        Vec3[] Held(IReadOnlyList<Vec3> readings) =>
            [.. readings.Select((own, row) => row > last && track.TimeS[row] < toS ? readings[last] : own)];
        return track with { GyroRadPerS = Held(track.GyroRadPerS!), AccelMps2 = Held(track.AccelMps2!) };
    }

    private static IBodyMotion Scenario(string name) => Scenarios.Create(name, new Wearer(72, 1.75));
}
