using MathNet.Numerics.Statistics;

namespace Sinew.Cli.Tests.Simulating;

public class DemoTests
{
    [Fact]
    public void The_demo_leaves_a_recording_and_results_that_match_the_truth()
    {
        using var scratch = new ScratchFolder();

        string output = Cli.Run("demo", "--out", scratch.Root, "--seconds", "9", "--no-browser");

        Assert.Superset(
            new HashSet<string?>(
                ["angles.csv", "demo.sinew", "forces.csv", "moments.csv", "positions.csv", "summary.json"]),
            Directory.GetFiles(scratch.Root).Select(Path.GetFileName).ToHashSet());
        Assert.Equal(["demo.sinew"], Directory.GetFiles(scratch.Root, "*.sinew*").Select(Path.GetFileName));
        Assert.All(
            from joint in new[] { "hip_flexion", "knee_flexion", "ankle_dorsiflexion" }
            from side in "lr"
            select $"{joint}_{side}",
            column =>
            {
                double[] errors = Difference.Between(scratch["angles.csv"], scratch["truth/angles.csv"], column);
                Assert.InRange(errors.RootMeanSquare(), 0, 2);
                Assert.Contains(column, output);
            });
    }
}
