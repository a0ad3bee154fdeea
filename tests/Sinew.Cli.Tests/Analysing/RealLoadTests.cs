using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Sinew.Files.Text;

namespace Sinew.Cli.Tests.Analysing;

public sealed class RealLoadTests : IDisposable
{
    private const double MassKg = 72.6;

    private static readonly string[] Moments = ["ankle_dorsiflexion", "knee_flexion", "hip_flexion"];

    private readonly ScratchFolder _scratch = new();

    private static string Walk => RealData.PathOf("dynamics/opensim_walk");

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void Moments_from_captured_motion_match_opensims()
    {
        Cli.Run("analyze", Walk, "--out", _scratch["out"]);

        AssertMomentsWithin(1.6, 3.2, 1.5);
    }

    [RealDataFact]
    public void They_stay_usable_with_the_vertical_force_and_its_centre_alone()
    {
        NumberTable plates = NumberTable.Read(Path.Combine(Walk, "grf.csv.gz"));
        string[] names = ["t", "l_fz", "l_px", "l_py", "r_fz", "r_px", "r_py"];
        double[][] columns = [.. names.Select(name => plates[name])];
        IEnumerable<string> rows = columns[0].Select((_, row) =>
            string.Join(',', columns.Select(column => FormattableString.Invariant($"{column[row]}"))));
        _scratch.Write("walk/grf.csv", string.Join('\n', rows.Prepend(string.Join(',', names))));
        Array.ForEach(
            ["segments.csv.gz", "inertia.csv"], name => File.Copy(Path.Combine(Walk, name), _scratch[$"walk/{name}"]));

        Cli.Run("analyze", _scratch["walk"], "--out", _scratch["out"]);

        AssertMomentsWithin(0.1 * MassKg, 0.2 * MassKg, 0.3 * MassKg);
    }

    [RealDataFact]
    public void Insole_pressures_give_their_makers_force() => Assert.All(["insole_normal", "insole_slow"], name =>
    {
        string trial = RealData.PathOf($"dynamics/{name}");

        Cli.Run("analyze", trial, "--out", _scratch["out"]);

        Assert.All("lr", side => Assert.InRange(
            RmsError("forces", $"ground_force_z_{side}", $"{trial}/reference/vendor_force_{side}.csv.gz", "force"), 0,
            1));
    });

    private void AssertMomentsWithin(params double[] limitsNm) => Assert.All(
        from moment in Moments.Zip(
            limitsNm)
        from side in "lr"
        select (Column: $"{moment.First}_{side}", LimitNm: moment.Second),
        each => Assert.InRange(
            RmsError("moments", each.Column, $"{Walk}/reference/moments.csv", each.Column), 0, each.LimitNm));

    private double RmsError(string table, string column, string referencePath, string referenceColumn)
    {
        (NumberTable result, NumberTable reference) =
            (NumberTable.Read(_scratch[$"out/{table}.csv"]), NumberTable.Read(referencePath));
        (double AtS, double Value)[] known =
            [.. result["t"].Zip(result[column]).Where(row => double.IsFinite(row.Second))];
        var estimate = Interpolate.Linear(known.Select(row => row.AtS), known.Select(row => row.Value));
        return reference["t"].Zip(reference[referenceColumn], (atS, expected) => estimate.Interpolate(atS) - expected)
            .RootMeanSquare();
    }
}
