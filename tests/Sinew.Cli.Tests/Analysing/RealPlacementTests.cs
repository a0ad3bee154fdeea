namespace Sinew.Cli.Tests.Analysing;

public sealed class RealPlacementTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void Stairs_running_jumping_and_basketball_show_no_slip() => Assert.All(
        ["p4_a05", "p4_a12", "p1_a18", "p4_a19", "p6_a19"],
        trial => Assert.DoesNotContain("slipped", SummaryOf($"activity/dsa_{trial}")));

    [RealDataFact]
    public void A_swapped_shank_and_foot_are_noticed_and_sound_ones_are_not()
    {
        Assert.DoesNotContain("seem to be swapped", SummaryOf("joints/ankle_walk_c"));
        Assert.Contains("seem to be swapped", SummaryOf("joints/ankle_walk_c", "--swap", "shank,foot"));
    }

    private string SummaryOf(string trial, params string[] flags)
    {
        Cli.Run(["analyze", RealData.PathOf(trial), .. flags, "--out", _scratch[trial]]);
        return File.ReadAllText(_scratch[$"{trial}/summary.json"]);
    }
}
