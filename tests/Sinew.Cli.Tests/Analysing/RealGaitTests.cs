using System.Text.Json;
using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion.Gait;
using Sinew.Motion.Results;
using Sinew.Validation.Gait;

namespace Sinew.Cli.Tests.Analysing;

public sealed class RealGaitTests
{
    [RealDataFact]
    public void Two_feet_give_the_strides_and_events_of_optical_markers()
    {
        GaitScore score = GaitScore.Of(RealData.PathOf("gait/walk_2x20m"), EventDetector.Default);

        Assert.InRange(Found(score.LengthM).Length, 56, 57);
        Assert.InRange(Found(score.LengthM).Average(Math.Abs), 0, 0.03);
        Assert.All([Found(score.ContactS), Found(score.ToeOffS)], errorsS =>
        {
            Assert.InRange(errorsS.Length, 56, 57);
            Assert.InRange(errorsS.Mean(), -0.01, 0.01);
            Assert.InRange(errorsS.StandardDeviation(), 0, 0.01);
        });
    }

    [RealDataFact]
    public void Eleven_peoples_contacts_are_found()
    {
        GaitScore score = GaitScore.Pooled([.. Directory.GetDirectories(RealData.PathOf("gait"), "walk10m_*")
            .Select(folder => GaitScore.Of(folder, EventDetector.Default, "foot"))]);

        Assert.Equal(349, score.ContactS.Length);
        Assert.InRange(Found(score.ContactS).Length / 349.0, 0.98, 1);
    }

    [RealDataFact]
    public void Insoles_alone_give_all_the_makers_steps() => Assert.All([("normal", 14), ("slow", 18)], walk =>
    {
        string folder = RealData.PathOf($"dynamics/insole_{walk.Item1}");

        GaitScore score = GaitScore.Of(folder, EventDetector.Default, "insole");

        Assert.Equal((walk.Item2, walk.Item2), (Found(score.ContactS).Length, Found(score.ToeOffS).Length));
    });

    [RealDataFact]
    public void Shanks_alone_find_the_strides_of_a_tight_turn()
    {
        ListTable strides = GaitScore.Strides(
            GaitScore.Only(Input.Read(RealData.PathOf("joints/walk_turn")), "shank"), EventDetector.Default)!;

        Assert.Equal(2, strides.Words("kind").Count(kind => kind == "first"));
        Assert.All(["l", "r"], side => Assert.InRange(
            strides["turn"].Where((_, row) => strides.Words("foot")[row] == side).Sum(), -205, -165));
    }

    [RealDataFact]
    public void Drop_landings_and_chair_rises_are_not_walking() => Assert.All(
        ["joints/knee_drop_landing", "dynamics/sit_to_stand", "dynamics/sit_to_stand_calibration"],
        name => Assert.All(["shank", ""], sensors => Assert.Empty(GaitScore.Strides(
            GaitScore.Only(Input.Read(RealData.PathOf(name)), sensors), EventDetector.Default)!["start"])));

    [RealDataFact]
    public void The_chosen_detector_reaches_the_files_and_the_table_of_inputs()
    {
        using var scratch = new ScratchFolder();

        Cli.Run([
            "analyze", RealData.PathOf("gait/walk_2x20m"), RealData.PathOf("joints/elbow_pose"),
            "--events", "foot-zero", "--out", scratch["out"]]);

        Assert.StartsWith(
            "foot,start,end,length,toe_off,initial_contact,", File.ReadAllText(scratch["out/walk_2x20m/strides.csv"]));
        using var summary = JsonDocument.Parse(File.ReadAllText(scratch["out/walk_2x20m/summary.json"]));
        JsonElement gait = summary.RootElement.GetProperty("gait");
        Assert.Equal("foot-zero", gait.GetProperty("events").GetString());
        Assert.Contains(
            gait.GetProperty("turns").EnumerateArray(),
            turn => Math.Abs(Math.Abs(turn.GetProperty("angle_deg").GetDouble()) - 180) < 20);
        Assert.DoesNotContain("\"gait\"", File.ReadAllText(scratch["out/elbow_pose/summary.json"]));
        double[] cyclesS = NumberTable.Read(scratch["out/inputs.csv"], "input", ["input"])["cycle_time_l"];
        Assert.Equal(1.08, cyclesS[0], 0.03);
        Assert.Equal(double.NaN, cyclesS[1]);
    }

    private static double[] Found(double[] errors) => [.. errors.Where(double.IsFinite)];
}
