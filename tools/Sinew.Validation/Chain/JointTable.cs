using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator;

namespace Sinew.Validation.Chain;

/// <summary>Leg flexion angles on real recordings, against optical and mechanical references.</summary>
internal sealed class JointTable : IAccuracyTable
{
    public string Name => "joints";

    public void Print(Request request, TextWriter output) => output.WriteTable(
        "Joint angles: RMS error in degrees after the stand, mean difference removed / zeroed at the stand",
        ["trial", "angle", "replayed, `node`", "`node`", "`smooth`"],
        Directory.GetDirectories(request.Folder("joints"))
            .Where(folder => File.Exists(Path.Combine(folder, "trial.json")))
            .Order(StringComparer.Ordinal)
            .SelectMany(RowsOf));

    private static IEnumerable<string[]> RowsOf(string folder)
    {
        Trial trial = Input.Read(folder);
        if (!trial.Imus.Any(track => track.Segment?.IsInLeg() == true))
        {
            return [];
        }

        NumberTable reference = NumberTable.Read(Path.Combine(folder, "reference", "angles.csv.gz"));
        using JsonDocument facts = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "trial.json")));
        double[] stillS = facts.RootElement.GetProperty("still_s").Deserialize<double[]>()!;
        ResultTable?[] results =
        [
            AnglesOf(Replayed(trial), new NodeFilterMethod()),
            AnglesOf(trial, new NodeFilterMethod()),
            AnglesOf(trial, OrientationMethods.Default),
        ];
        return reference.ColumnNames.Where(name => name.Contains("flexion")).Select(string[] (name) =>
            [trial.Name, name, .. results.Select(angles => Score(angles, reference, name, stillS))]);
    }

    /// <summary>Through the simulated chips, the firmware and a network with jitter.</summary>
    private static Trial Replayed(Trial trial)
    {
        IReadOnlyList<NodePlacement> kit = Kit.Of(trial.Imus.Select(track => track.Segment).OfType<Segment>()).Nodes;
        return NodeTrial.From(
            trial.Name, kit, VirtualBench.Record(kit, Scene.Replaying(trial), trial.DurationS, seed: 1), trial.Wearer);
    }

    private static ResultTable? AnglesOf(Trial trial, IOrientationMethod filter) =>
        TrialAnalysis.Of(trial, filter).Tables.FirstOrDefault(table => table.Name == BodyTables.Angles);

    private static string Score(ResultTable? angles, NumberTable reference, string column, double[] stillS)
    {
        if (angles is null)
        {
            return "not aligned";
        }

        IInterpolation expected = Interpolate.Linear(reference["t"], reference[column]);
        double[] Errors(double fromS, double toS) =>
        [
            .. angles.TimeS.Zip(angles[column])
                .Where(row => row.First >= fromS && row.First <= toS)
                .Select(row => row.Second - expected.Interpolate(row.First))
                .Where(double.IsFinite),
        ];

        double[] moving = Errors(stillS[1], reference["t"][^1]);
        double standing = Errors(stillS[0], stillS[1]).Mean();
        double zeroed = moving.Select(error => error - standing).RootMeanSquare();
        return $"{moving.PopulationStandardDeviation():F2} / {zeroed:F2}";
    }
}
