using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Detectors.Activity;

public class ActivityTests
{
    private const double G = World.GravityMps2;

    [Theory]
    [InlineData("pelvis")]
    [InlineData("thigh_l")]
    [InlineData("pelvis", "thigh_l", "thigh_r")]
    public void A_simulated_walk_is_standing_and_walking(params string[] sensors)
    {
        Trial walk = SimulatedTrial.Walk.Heard();
        walk = walk with { Imus = [.. walk.Imus.Where(track => sensors.Contains(track.Name))] };

        ListTable found = Run(walk).Lists[1];

        string all = string.Join(", ", found.Words("label").Zip(found["start"], found["end"]));
        Assert.True(TimeS(found, "walk") > 0.4 * walk.DurationS, all);
        Assert.True(TimeS(found, "walk") + TimeS(found, "stand") > 0.8 * walk.DurationS, all);
    }

    [Fact]
    public void Live_the_first_stand_is_unknown_and_the_walk_is_announced()
    {
        var detectors = new LiveDetectors(SimulatedTrial.Kit, new WearerDetails(), [new ActivityKind(new())]);
        List<Detection> found = [];

        foreach (Fact fact in SimulatedTrial.Walk.Facts)
        {
            detectors.Add(fact);
            found.AddRange(detectors.Advance((fact as BatchArrived)?.At?.Seconds ?? double.MinValue));
        }

        string?[] labels = [.. found.OfType<ActivityChange>().Select(change => change.Label)];
        Assert.Contains("walk", labels);
        Assert.NotEqual("stand", labels[0]);
    }

    [Fact]
    public void The_walk_at_the_end_names_the_postures_before_it()
    {
        ListTable found = Run(Made(90, atS => atS < 30 ? Leaning(90) : atS < 60 ? Leaning(35) : Walking(atS))).Lists[1];

        Assert.Equal("lie sit walk", string.Join(' ', found.Words("label")));
        Assert.Equal([0, 30, 60], found["start"], (expected, actual) => Math.Abs(expected - actual) < 2.5);
    }

    [Theory]
    [InlineData(-1, "sit")]
    [InlineData(1, "stand")]
    public void The_same_slight_lean_is_sitting_after_a_descent_and_standing_after_a_rise(int sign, string label)
    {
        Vec3 Accel(double atS) => Leaning(atS < 10 ? 0 : 10)
            * (1 + (atS is > 10 and < 11.5 ? sign * 0.12 * Math.Sin(Math.Tau * (atS - 10) / 1.5) : 0));

        Assert.Equal(label, Run(Made(30, Accel), Made(2, _ => Leaning(0))).Lists[1].Words("label")[^1]);
    }

    [Fact]
    public void Without_upright_no_posture_is_named_but_the_minutes_are_logged()
    {
        Findings findings = Run(Made(70, _ => Leaning(90)));

        Assert.Contains("--pose", Assert.Single(findings.LeftOut).Why);
        Assert.Equal([double.NaN, double.NaN], findings.Lists[1]["lying"]);
        Assert.Equal([0, 0], findings.Lists[1]["activity_pelvis"]);
    }

    [Fact]
    public void The_log_has_each_minutes_lying_and_activity_and_nothing_for_a_gap()
    {
        Trial trial = Made(300, atS => atS < 90 ? Leaning(90) : Walking(atS), isHeard: atS => atS is < 180 or >= 250);

        Findings findings = Run(trial);

        ListTable minutes = findings.Lists[2];
        Assert.Equal([0, 60, 120, 240], minutes["start"]);
        Assert.Equal([60, 60, 60, 50], minutes["recorded"].Select(recordedS => Math.Round(recordedS)));
        Assert.Equal([1, 0.5, 0, 0], minutes["lying"].Select(share => Math.Round(share, 1)));

        // The positive half of a sine averages its amplitude over pi.
        Assert.Equal(100 * 0.15 / Math.PI / 0.3, minutes["activity_pelvis"][2], tolerance: 1.0);
        Assert.Equal(140, TimeS(findings.Lists[1], "walk"), tolerance: 4.0);
    }

    [Fact]
    public void A_noisy_sensor_at_rest_has_hardly_any_activity_once_its_noise_is_known()
    {
        var random = new Random(1);
        Trial trial = Made(60, _ => Leaning(0) * (1 + 0.07 * (random.NextDouble() - 0.5)));
        var usuallyGated = new ActivityValue(20);
        double usualG = trial.Imus[0].AccelMps2!.Average(reading => double.MaxNumber(0, usuallyGated.Next(reading)));

        double level = Run(trial).Lists[1]["activity_pelvis"][0];

        Assert.InRange(level, 0, 100 * usualG / 0.3 / 10);
    }

    [Fact]
    public void Once_the_trunk_has_stopped_lying_is_unknown_and_a_note_says_so()
    {
        ImuTrack[] Worn(double trunkS, double thighS, double leanDeg) =>
            [Acted.Track("trunk", trunkS, _ => Leaning(leanDeg)), Acted.Track("thigh", thighS, _ => Leaning(leanDeg))];

        Findings findings = Run(new Trial("made") { Imus = Worn(60, 179, 90) }, new("pose") { Imus = Worn(1, 1, 0) });

        Assert.Equal([true, false, false], findings.Lists[2]["lying"].Select(double.IsFinite));
        Assert.StartsWith("Lying is listed as sitting in 2 of 3 minutes", Assert.Single(findings.Notes));
    }

    [Theory]
    [InlineData("trunk", true)]
    [InlineData("pelvis", false)]
    public void A_trunk_alone_comes_with_a_caution(string sensor, bool isCautioned) => Assert.Equal(
        isCautioned, Run(MadeUp.Sensor(sensor, 20, Walking)).Notes.Any(note => note.Contains("trunk alone")));

    private static Findings Run(Trial trial, Trial? pose = null) =>
        new DetectorStage([new ActivityKind(new())]).Run(trial, pose, DetectorRules.Sinew);

    private static double TimeS(ListTable found, string label) => Enumerable.Range(0, found.RowCount)
        .Where(row => found.Words("label")[row] == label).Sum(row => found["end"][row] - found["start"][row]);

    private static Vec3 Leaning(double leanDeg) =>
        (Quat.AboutZ(1) * Quat.AboutY(2 + double.DegreesToRadians(leanDeg))).Rotate(Vec3.UnitZ * G);

    private static Vec3 Walking(double atS) => Leaning(0) * (1 + 0.15 * Math.Sin(Math.Tau * 2 * atS));

    private static Trial Made(int lengthS, Func<double, Vec3> accelMps2, Func<double, bool>? isHeard = null)
    {
        double[] timeS = [.. Enumerable.Range(0, 20 * lengthS).Select(row => row / 20.0).Where(isHeard ?? (_ => true))];
        var track = new ImuTrack("pelvis", timeS) { AccelMps2 = [.. timeS.Select(accelMps2)] };
        return new Trial("made") { Imus = [track] };
    }
}
