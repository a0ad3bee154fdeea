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

/// <summary>Writes the moving skeleton as BVH, in centimetres with Y up.</summary>
public static class BvhExport
{
    private const double CmPerM = 100, NotableSlackM = 0.005;
    private const int Decimals = 4;
    private const string Rotations = "Zrotation Xrotation Yrotation";

    /// <summary>Writes a trial with the analysis that was made of it.</summary>
    public static Exported Write(Trial trial, TrialAnalysis analysis, ExportTarget target)
    {
        var body = new AnalysedBody(trial, analysis);
        if (analysis.Poses is not { } poses || !BodyTree.JointsAmong(
            poses.ToWorld.Keys.Where(segment => poses.ToWorld[segment].Any(toWorld => toWorld.IsFinite))).Any())
        {
            throw new InputException(analysis.Names.Contains(BodyTables.Angles)
                ? $"--method {analysis.Summary.Method} gives angles but no skeleton; leave it out for BVH."
                : $"BVH needs joint angles, and {trial.Name} has none: {body.WhyNoAngles}. "
                    + "--to sto writes the orientations of any sensors.");
        }

        EvenGrid grid = EvenGrid.Over([poses.TimeS], target.ResampleHz);
        var (skeleton, resampler, gaps) =
            (new Skeleton(body, poses), new Resampler(poses.TimeS, grid), new FilledGaps(grid));
        InputException Unseen(Bone bone) =>
            new($"{bone.Name} is known at none of the frames, or never together with the segment above it.");
        Vec3[] rootM = gaps.Fill(skeleton.Root.Name, resampler.Vectors(skeleton.RootM)) ?? throw Unseen(skeleton.Root);
        Quat[][] turns = [.. skeleton.Root.InOrder
            .Select(bone => gaps.Fill(bone.Name, resampler.Rotations(bone.ToParent)) ?? throw Unseen(bone))];

        using DraftFiles drafts = target.NewDrafts();
        drafts.Write(target.Path, stream =>
        {
            using var text = new TextRows(stream, ' ');
            text.Lines(
            [
                "HIERARCHY", .. Declare(skeleton.Root, isRoot: true), "MOTION", Invariant($"Frames: {grid.Count}"),
                Invariant($"Frame Time: {1 / grid.RateHz:0.############}"),
            ]);
            WriteFrames(text, rootM, turns);
        });
        return Exported.Commit(drafts, NotesOn(body, skeleton, grid).Concat(gaps.Notes(FilledGaps.Bridged)));
    }

    private static string[] Declare(Bone bone, bool isRoot)
    {
        static string[] Block(string title, Vec3 offsetM, string[] more)
        {
            static double Cm(double metres) => Math.Round(metres * CmPerM, Decimals) + 0.0;
            (double x, double y, double z) = YUp.Of(offsetM);
            string offset = Invariant($"OFFSET {Cm(x):F4} {Cm(y):F4} {Cm(z):F4}");
            return [title, "{", .. more.Prepend(offset).Select(line => $"  {line}"), "}"];
        }

        return Block(
            $"{(isRoot ? "ROOT" : "JOINT")} {bone.Name}",
            bone.OffsetM,
            [
                isRoot ? $"CHANNELS 6 Xposition Yposition Zposition {Rotations}" : $"CHANNELS 3 {Rotations}",
                .. bone.Children.Length == 0
                    ? Block("End Site", bone.TipM, [])
                    : bone.Children.SelectMany(child => Declare(child, isRoot: false)),
            ]);
    }

    private static void WriteFrames(TextRows text, Vec3[] rootM, Quat[][] turns)
    {
        void Write(Vec3 three)
        {
            text.Rounded(three.X, Decimals);
            text.Rounded(three.Y, Decimals);
            text.Rounded(three.Z, Decimals);
        }

        var anglesDeg = new Vec3[turns.Length];
        for (int frame = 0; frame < rootM.Length; frame++)
        {
            Write(YUp.Of(rootM[frame]) * CmPerM);
            for (int bone = 0; bone < turns.Length; bone++)
            {
                Write(anglesDeg[bone] = YUp.ZxyDeg(turns[bone][frame], anglesDeg[bone]));
            }

            text.EndRow();
        }
    }

    private static IEnumerable<string> NotesOn(AnalysedBody body, Skeleton skeleton, EvenGrid grid)
    {
        yield return Invariant($"It has {grid.Count} frames at {grid.RateHz} Hz, from t = {grid.StartS:0.######} s.");
        if (!body.HasJointCentres)
        {
            yield return Invariant($"The bones are those of a body {Skeleton.UsualHeightM} m tall; give --height.");
        }

        if (skeleton.SlackM > NotableSlackM)
        {
            yield return Invariant(
                $"BVH bones are rigid, but the input's joints slide by up to {skeleton.SlackM * CmPerM:F1} cm.");
        }
    }
}
