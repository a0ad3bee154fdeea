using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Nodes;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator;

namespace Sinew.Validation.Chain;

/// <summary>Joint angles on real recordings, against optical and mechanical references.</summary>
internal sealed class JointTable : IAccuracyTable
{
    public string Name => "joints";

    public void Print(Request request, TextWriter output) => output.WriteTable(
        "Joint angles: RMS error in degrees after the stand, mean difference removed / zeroed at the stand",
        ["trial", "angle", .. ChainMethods.All.Select(method => $"`{method.Name}`"), "`sinew`, replayed"],
        JointTrial.AllIn(request.Folder("joints")).SelectMany(RowsOf));

    private static IEnumerable<string[]> RowsOf(JointTrial given)
    {
        JointTrial replayed =
            given with { Trial = Replayed(given.Trial), Pose = given.Pose is null ? null : Replayed(given.Pose) };
        ResultTable?[] results =
        [
            .. ChainMethods.All.Select(method => given.Angles(OrientationMethods.Default, method)),
            replayed.Angles(new NodeFilterMethod()),
        ];
        return given.ScoredAngles.Select(string[] (name) =>
            [given.Trial.Name, name, .. results.Select(angles => given.Score(angles, name))]);
    }

    /// <summary>Through the simulated chips, the firmware and a network with jitter.</summary>
    private static Trial Replayed(Trial trial)
    {
        IReadOnlyList<NodePlacement> kit = Kit.Of(trial.Imus.Select(track => track.Segment).OfType<Segment>()).Nodes;
        return NodeTrial.From(
            trial.Name, kit, VirtualBench.Record(kit, Scene.Replaying(trial), trial.DurationS, seed: 1), trial.Wearer);
    }
}
