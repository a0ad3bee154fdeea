using System.Globalization;

namespace Sinew.Cli.Tests.Analysing;

/// <summary>The recordings have no reference angles, but it is known when the wearer sits and stands.</summary>
public sealed class RealRiseTests : IDisposable
{
    private static readonly string[] Chains = ["thigh shank", "thigh shank foot", "pelvis thigh shank"];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void Fast_rises_without_a_stand_show_the_knee_bent_and_straight() =>
        Assert.All(Chains, worn => AssertKnee("sit_to_stand", worn, sittingS: 1, standingS: 5.4));

    [RealDataFact]
    public void Sitting_still_and_shifting_the_feet_pass_for_neither_stand_nor_steps() =>
        Assert.All(Chains, worn => AssertKnee("sit_to_stand_calibration", worn, sittingS: 3.8, standingS: 6.5));

    private void AssertKnee(string trial, string worn, double sittingS, double standingS)
    {
        string folder = Directory.CreateDirectory(_scratch[worn]).FullName;
        foreach (string file in worn.Split(' ').Select(segment => $"{segment}.csv.gz"))
        {
            File.Copy(RealData.PathOf($"dynamics/{trial}/{file}"), Path.Combine(folder, file));
        }

        Cli.Run(["analyze", folder, "--out", _scratch[$"{worn} out"]]);

        string[][] rows = [.. File.ReadLines(_scratch[$"{worn} out/angles.csv"]).Select(line => line.Split(','))];
        double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        double KneeDeg(double atS) =>
            Number(rows.Skip(1).First(row => Number(row[0]) >= atS)[Array.IndexOf(rows[0], "knee_flexion")]);
        Assert.InRange(KneeDeg(sittingS), 80, 115);
        Assert.InRange(KneeDeg(standingS), -5, 5);
    }
}
