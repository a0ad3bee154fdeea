using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Export;

/// <summary>Writes joint angles as the coordinates of OpenSim's Rajagopal 2015 model, and the ground's loads.</summary>
public static class MotExport
{
    private const double ModelHeightM = 1.70;

    // The model's pelvis has its origin between the front iliac spines; ours is between the hips.
    private static readonly Vec3 ModelPelvisFromHipsM = new(0.0563, 0, 0.0785);

    // The model's knee is a hinge, and its subtalar joint and wrist are locked. Its forearm is at zero palm forward.
    private static readonly (string Model, string Ours, int Sign, double ZeroDeg)[] Coordinates =
    [
        ("hip_flexion", "hip_flexion", 1, 0), ("hip_adduction", "hip_adduction", 1, 0),
        ("hip_rotation", "hip_internal_rotation", 1, 0), ("knee_angle", "knee_flexion", 1, 0),
        ("ankle_angle", "ankle_dorsiflexion", 1, 0), ("lumbar_extension", "lumbar_flexion", -1, 0),
        ("lumbar_bending", "lumbar_bending_right", 1, 0), ("lumbar_rotation", "lumbar_rotation_left", 1, 0),
        ("arm_flex", "shoulder_flexion", 1, 0), ("arm_add", "shoulder_adduction", 1, 0),
        ("arm_rot", "shoulder_internal_rotation", 1, 0), ("elbow_flex", "elbow_flexion", 1, 0),
        ("pro_sup", "forearm_pronation", 1, 90),
    ];

    /// <summary>The loads go to a second file that ends in <c>_grf</c>, or without angles, to the target.</summary>
    public static Exported Write(Trial trial, TrialAnalysis analysis, ExportTarget target)
    {
        var body = new AnalysedBody(trial, analysis);
        (string Label, double[] Deg)[] angles = [.. AnglesOf(body)];
        GroundLoad[] loads = GroundLoad.Of(body);
        if (angles.Length == 0 && loads.Length == 0)
        {
            throw new InputException(
                $"{trial.Name} has no ground forces, and none of the model's joint angles: {body.WhyNoAngles}. "
                + "--to sto writes the orientations of any sensors.");
        }

        using DraftFiles drafts = target.NewDrafts();
        string loadsPath = angles.Length > 0 ? target.Beside("_grf") : target.Path;
        return Exported.Commit(drafts,
        [
            .. angles.Length > 0
                ? WriteCoordinates(drafts, target, body, angles)
                : [$"{loadsPath} holds ground loads alone, and no angles: {body.WhyNoAngles}."],
            .. loads.Length > 0 ? WriteLoads(drafts, loadsPath, target.ResampleHz, loads)
                : File.Exists(loadsPath) ? [$"{loadsPath} is from before: this input has no ground forces."] : [],
        ]);
    }

    private static IEnumerable<(string Label, double[] Deg)> AnglesOf(AnalysedBody body) =>
        from side in new[] { Side.Right, Side.Left, Side.None }
        from each in Coordinates
        let oursDeg = body.Column(BodyTables.Angles, each.Ours + side.Suffix())
        where oursDeg is not null
        select (each.Model + side.Suffix(),
            Array.ConvertAll(AnalysedBody.Unwrapped(oursDeg), angleDeg => each.ZeroDeg + each.Sign * angleDeg));

    private static string[] WriteCoordinates(
        DraftFiles drafts, ExportTarget target, AnalysedBody body, (string Label, double[] Deg)[] angles)
    {
        EvenGrid grid = EvenGrid.Over([body.TimeS], target.ResampleHz);
        var (resampler, gaps) = (new Resampler(body.TimeS, grid), new FilledGaps(grid));
        Column[] columns =
        [
            .. PelvisOf(body, resampler, gaps),
            .. from angle in angles
               let rows = gaps.Fill(angle.Label, resampler.Values(angle.Deg))
               where rows is not null
               select new Column(angle.Label, row => rows[row]),
        ];
        drafts.Write(target.Path, stream => Write(stream, "Coordinates of the Rajagopal 2015 model", grid, columns));
        bool lacksSide = angles.Any(angle =>
            angle.Label is not [.., '_', 'l' or 'r'] && !angle.Label.StartsWith("lumbar", StringComparison.Ordinal));
        return
        [
            "The angles are coordinates of OpenSim's Rajagopal 2015 model, whose knee_angle is positive in flexion; "
                + "gait2392 has the opposite sign.",
            .. lacksSide ? ["The model's limbs need a side; name the sensors with _l or _r."] : Array.Empty<string>(),
            .. gaps.Notes(FilledGaps.Bridged),
        ];
    }

    private static Column[] PelvisOf(AnalysedBody body, Resampler resampler, FilledGaps gaps)
    {
        if (body.Analysis.Poses?.ToWorld.GetValueOrDefault(Segment.Pelvis) is not { } own
            || gaps.Fill("pelvis", resampler.Rotations([.. own])) is not { } toWorld)
        {
            return [];
        }

        Vec3 lastDeg = default;
        Vec3[] anglesDeg = Array.ConvertAll(toWorld, rotation => lastDeg = YUp.ZxyDeg(rotation, lastDeg));
        Column[] turns = Triple(["pelvis_tilt", "pelvis_list", "pelvis_rotation"], row => anglesDeg[row]);
        Vec3 fromHipsM =
            ModelPelvisFromHipsM * (body.Analysis.Summary.HeightM?.Value ?? ModelHeightM) / ModelHeightM;
        return body.OriginM(Segment.Pelvis) is { } ownM && gaps.Fill("pelvis", resampler.Vectors(ownM)) is { } hipsM
            ? [.. turns, .. OnAxes("pelvis_t", row => hipsM[row] + toWorld[row].Rotate(fromHipsM))]
            : turns;
    }

    private static string[] WriteLoads(DraftFiles drafts, string path, double? rateHz, GroundLoad[] loads)
    {
        EvenGrid grid = EvenGrid.Over([.. loads.Select(load => load.TimeS)], rateHz);
        var gaps = new FilledGaps(grid);
        Column[] ColumnsOf(GroundLoad load)
        {
            string foot = load.Side == Side.Left ? "l_" : load.Side == loads[0].Side ? "" : "other_";
            return
            [
                .. OnAxes($"{foot}ground_force_v", row => load.ForceN[row]),
                .. load.CentreM is { } centreM ? OnAxes($"{foot}ground_force_p", row => centreM[row]) : [],
                .. OnAxes($"{foot}ground_torque_", row => load.FreeMomentNm[row]),
            ];
        }

        Column[] columns = [.. loads.SelectMany(load => ColumnsOf(load.Onto(grid).Filled(gaps)))];
        drafts.Write(path, stream => Write(stream, "Ground loads", grid, columns));
        return [.. GroundLoad.Notes(loads), .. gaps.Notes("zero")];
    }

    private static Column[] OnAxes(string prefix, Func<int, Vec3> ours) =>
        Triple([$"{prefix}x", $"{prefix}y", $"{prefix}z"], row => YUp.Of(ours(row)));

    private static Column[] Triple(string[] labels, Func<int, Vec3> at) =>
        [.. labels.Select((label, axis) => new Column(label, row => at(row)[axis]))];

    private static void Write(Stream stream, string title, EvenGrid grid, Column[] columns)
    {
        using var text = new TextRows(stream, '\t');
        text.Lines(
            title, "version=1", Invariant($"nRows={grid.Count}"), Invariant($"nColumns={columns.Length + 1}"),
            "inDegrees=yes", "endheader", string.Join('\t', columns.Select(column => column.Label).Prepend("time")));
        for (int row = 0; row < grid.Count; row++)
        {
            text.Rounded(grid[row], 6);
            foreach (Column column in columns)
            {
                text.Rounded(column.At(row), 6);
            }

            text.EndRow();
        }
    }

    private sealed record Column(string Label, Func<int, double> At);
}
