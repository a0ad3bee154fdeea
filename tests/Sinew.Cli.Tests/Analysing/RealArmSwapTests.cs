namespace Sinew.Cli.Tests.Analysing;

public sealed class RealArmSwapTests : IDisposable
{
    private static readonly string[] Trials = ["elbow_flexion", "elbow_pronation", "elbow_drinking"];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void With_the_pose_a_swapped_arm_is_noticed_and_a_sound_one_is_not() => Assert.All(Trials, trial =>
    {
        string[] pose = ["--pose", RealData.PathOf("joints/elbow_pose")];

        Assert.False(SeemsSwapped(trial));
        Assert.False(SeemsSwapped(trial, pose));
        Assert.True(SeemsSwapped(trial, [.. pose, "--swap", "upper_arm_r,forearm_r"]));
    });

    private bool SeemsSwapped(string trial, params string[] flags)
    {
        Cli.Run(["analyze", RealData.PathOf($"joints/{trial}"), .. flags, "--out", _scratch["out"]]);
        return File.ReadAllText(_scratch["out/summary.json"]).Contains("seem to be swapped");
    }
}
