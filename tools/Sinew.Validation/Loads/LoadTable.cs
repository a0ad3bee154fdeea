using System.Text.Json;
using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Validation.Loads;

/// <summary>Joint moments against other programs', and insole forces against their maker's.</summary>
internal sealed class LoadTable : IAccuracyTable
{
    private static readonly string[] Moments = ["ankle_dorsiflexion", "knee_flexion", "hip_flexion", "hip_adduction"];
    private static readonly string[] KneeDirections = ["flexion", "adduction"];

    public string Name => "loads";

    public static WearerDetails WearerOf(string folder)
    {
        using JsonDocument facts = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "trial.json")));
        double? Fact(string name) =>
            facts.RootElement.TryGetProperty(name, out JsonElement value) ? value.GetDouble() : null;
        return new WearerDetails(null, Fact("mass_kg"), Fact("height_m"));
    }

    /// <summary>RMS over both insoles of a trial.</summary>
    public static double InsoleErrorN(string folder) => Input.Read(folder).Insoles
        .SelectMany(insole => insole.Loads.Zip(
            NumberTable.Read(Path.Combine(folder, "reference", $"vendor_force{insole.Side.Suffix()}.csv.gz"))["force"],
            (load, expectedN) => load.ForceN - expectedN))
        .RootMeanSquare();

    public void Print(Request request, TextWriter output)
    {
        output.WriteTable(
            "Moments from captured motion: RMS error in N·m, worse side", ["trial", .. Moments], MomentRows(request));

        string treadmill = request.Folder("dynamics/treadmill_steps");
        var steps = new TreadmillSteps(treadmill, WearerOf(treadmill));
        output.WriteTable(
            "Knee moments from worn sensors and a force plate, in stance",
            ["moment", "RMS error, N·m", "mean removed", "peak", "correlation", "samples known"],
            KneeDirections.Select(direction => KneeRow(direction, steps.Knee(direction))));

        output.WriteTable(
            "Insole force against the maker's",
            ["trial", "RMS error, N"],
            Directory.GetDirectories(request.Folder("dynamics"), "insole_*").Order(StringComparer.Ordinal)
                .Select(folder => new[] { Path.GetFileName(folder), $"{InsoleErrorN(folder):F2}" }));
    }

    private static IEnumerable<string[]> MomentRows(Request request)
    {
        string[] Row(string label, string name, Func<string, double, Trial> read, bool isPerKg = false)
        {
            string folder = request.Folder($"dynamics/{name}");
            double massKg = WearerOf(folder).MassKg!.Value;
            var errors = new MomentErrors(read(folder, massKg), massKg, folder);
            return [label, .. Moments.Select(errors.WorseSideNm).Select(errorNm =>
                double.IsNaN(errorNm) ? "" : $"{errorNm:F2}{(isPerKg ? $" ({errorNm / massKg:F2} per kg)" : "")}")];
        }

        yield return Row("3D walk", "opensim_walk", (folder, _) => Input.Read(folder));
        yield return Row(
            "3D walk, shear estimated", "opensim_walk", (folder, _) =>
                MomentErrors.WithoutShear(Input.Read(folder)), isPerKg: true);
        yield return Row("planar walk", "planar_walk", PlanarWalk.Read);
    }

    private static string[] KneeRow(string direction, (double EstimateNm, double ReferenceNm)[] stance)
    {
        var pairs = Array.FindAll(stance, pair => double.IsFinite(pair.EstimateNm));
        double[] estimates = [.. pairs.Select(pair => pair.EstimateNm)],
        references = [.. pairs.Select(pair => pair.ReferenceNm)];
        double[] errors = [.. pairs.Select(pair => pair.EstimateNm - pair.ReferenceNm)];
        return
        [
            direction, $"{errors.RootMeanSquare():F1}", $"{errors.PopulationStandardDeviation():F1}",
            $"{references.MaximumAbsolute():F0}", $"{Correlation.Pearson(estimates, references):F2}",
            $"{pairs.Length} of {stance.Length}",
        ];
    }
}
