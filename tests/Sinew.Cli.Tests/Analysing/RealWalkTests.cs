using MathNet.Numerics.Statistics;

namespace Sinew.Cli.Tests.Analysing;

public sealed class RealWalkTests : IDisposable
{
    private const double StandEndsS = 11;

    private readonly ScratchFolder _scratch = new();

    private static string Walk => RealData.PathOf("joints/walk_turn");

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void Replayed_through_firmware_udp_and_a_recording_the_knees_are_within_5_degrees() =>
        AssertKnees(Cli.Record(_scratch, "--replay", Walk), "--filter", "node");

    [RealDataFact]
    public void Read_directly_the_knees_are_within_5_degrees() => AssertKnees(Walk);

    [RealDataFact]
    public void A_false_swap_is_noticed_in_a_real_walk()
    {
        Cli.Run(["analyze", Walk, "--swap", "shank_l,shank_r", "--out", _scratch["out"]]);

        Assert.Contains(
            "seem to be swapped",
            Assert.Single(File.ReadAllLines(_scratch["out/summary.json"]), line => line.Contains("--swap")));
    }

    private void AssertKnees(params string[] analysis)
    {
        Cli.Run(["analyze", .. analysis, "--out", _scratch["out"]]);

        Assert.All(["knee_flexion_l", "knee_flexion_r"], column => Assert.InRange(
            Difference.Between(
                _scratch["out/angles.csv"], Path.Combine(Walk, "reference/angles.csv.gz"), column, StandEndsS)
                .PopulationStandardDeviation(),
            0,
            5));
    }
}
