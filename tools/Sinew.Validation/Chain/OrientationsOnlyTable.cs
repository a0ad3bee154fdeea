using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator.Sensing;

namespace Sinew.Validation.Chain;

/// <summary>The joint angles of the real recordings, with all but their orientations taken away.</summary>
internal sealed class OrientationsOnlyTable : IAccuracyTable
{
    public string Name => "orientations-only";

    public void Print(Request request, TextWriter output) => output.WriteTable(
        "Joint angles from orientations alone: RMS error in degrees, mean difference removed / zeroed at the stand",
        ["trial", "angle", "all readings", "orientations", "each with its own heading"],
        JointTrial.AllIn(request.Folder("joints")).SelectMany(RowsOf));

    private static IEnumerable<string[]> RowsOf(JointTrial given)
    {
        JointTrial Stripped(int? seed) => given with
        {
            Trial = Stripping.ToOrientations(given.Trial, seed),
            Pose = given.Pose is null ? null : Stripping.ToOrientations(given.Pose, seed + 1),
        };
        ResultTable?[] results =
            [.. new[] { given, Stripped(null), Stripped(1) }.Select(trial => trial.Angles(OrientationMethods.Default))];
        return given.ScoredAngles.Select(string[] (name) =>
            [given.Trial.Name, name, .. results.Select(angles => given.Score(angles, name))]);
    }
}
