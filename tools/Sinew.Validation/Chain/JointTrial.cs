using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Chain;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;

namespace Sinew.Validation.Chain;

/// <summary>A real recording with measured joint angles.</summary>
/// <param name="StillS">From when to when the wearer is still before the movement.</param>
internal sealed record JointTrial(Trial Trial, Trial? Pose, NumberTable Reference, double[] StillS)
{
    private const string PoseEnding = "_pose";

    public IEnumerable<string> ScoredAngles =>
        Reference.ColumnNames.Where(name => name.Contains("flexion") || name.Contains("pronation"));

    /// <summary>A folder such as <c>elbow_pose</c> is the pose of the trials whose names begin as its does.</summary>
    public static IEnumerable<JointTrial> AllIn(string root) =>
        from folder in Directory.GetDirectories(root).Order(StringComparer.Ordinal)
        where File.Exists(Path.Combine(folder, "trial.json")) && !folder.EndsWith(PoseEnding, StringComparison.Ordinal)
        let pose = Path.Combine(root, Path.GetFileName(folder).Split('_')[0] + PoseEnding)
        select new JointTrial(
            Input.Read(folder),
            Directory.Exists(pose) ? Input.Read(pose) : null,
            NumberTable.Read(Path.Combine(folder, "reference", "angles.csv.gz")),
            StillOf(folder));

    /// <summary>Null if the method has no angles for these sensors.</summary>
    public ResultTable? Angles(IOrientationMethod filter, IChainMethod? method = null)
    {
        try
        {
            return TrialAnalysis.Of(Trial, filter, method, Pose).Tables
                .FirstOrDefault(table => table.Name == BodyTables.Angles);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>RMS after the still period: with the mean difference removed, and zeroed in that period.</summary>
    public string Score(ResultTable? angles, string column)
    {
        if (angles?.Columns.Any(each => each.Name == column) != true)
        {
            return "–";
        }

        IInterpolation expected = Interpolate.Linear(Reference["t"], Reference[column]);
        double[] Errors(double fromS, double toS) =>
        [
            .. angles.TimeS.Zip(angles[column])
                .Where(row => row.First >= fromS && row.First <= toS)
                .Select(row => row.Second - expected.Interpolate(row.First))
                .Where(double.IsFinite),
        ];

        double[] moving = Errors(StillS[1], Reference["t"][^1]);
        double standing = Errors(StillS[0], StillS[1]).Mean();
        double zeroed = moving.Select(error => error - standing).RootMeanSquare();
        return $"{moving.PopulationStandardDeviation():F2} / {zeroed:F2}";
    }

    private static double[] StillOf(string folder)
    {
        using JsonDocument facts = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "trial.json")));
        return facts.RootElement.GetProperty("still_s").Deserialize<double[]>() ?? [0, 0];
    }
}
