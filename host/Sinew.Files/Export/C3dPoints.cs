using System.Numerics;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Files.Export;

/// <summary>An analysis's results as C3D points, which is how gait laboratories store a model's outputs too.</summary>
internal sealed class C3dPoints(AnalysedBody body, EvenGrid grid)
{
    private const double MmPerM = 1000;
    private const string FootPaths = "foot_paths";

    private readonly Resampler _resampler = new(body.TimeS, grid);

    /// <summary>Positions first, and then kind by kind.</summary>
    public C3dPoint[] With(IEnumerable<GroundLoad> loads) =>
    [
        .. Resampled("pelvis", "midway between the hips", C3dKind.Position, body.OriginM(Segment.Pelvis))
            .Concat(BodyTree.JointsAmong(BodyTree.Segments).SelectMany(OfJoint))
            .Concat(BodyTree.Segments.Where(segment => segment.Part == BodyPart.Foot).SelectMany(OfFootPath))
            .Concat(loads.SelectMany(OfGround))
            .OrderBy(point => point.Kind.List, StringComparer.Ordinal),
    ];

    private static C3dPoint[] Point(string label, string description, C3dKind kind, IEnumerable<Vec3>? rows)
    {
        double scale = kind == C3dKind.Position || kind == C3dKind.Moment ? MmPerM : 1;
        Vector3 Scaled(Vec3 row) => new((float)(row.X * scale), (float)(row.Y * scale), (float)(row.Z * scale));
        return rows is null ? [] : [new(label, description, kind, [.. rows.Select(Scaled)])];
    }

    private C3dPoint[] Resampled(string label, string description, C3dKind kind, Vec3[]? own) =>
        Point(label, description, kind, own is null ? null : _resampler.Vectors(own));

    private C3dPoint[] OfJoint(Segment child)
    {
        (string joint, string side) = (JointNames.Joint(child), child.Side.Suffix());
        Vec3[]? forceN = body.Triple(BodyTables.Forces, axis => $"{joint}_force_{axis}{side}");
        double[]? powerW = body.Column(BodyTables.Powers, $"{joint}_power{side}");
        return
        [
            .. Resampled(joint + side, "joint centre", C3dKind.Position, body.OriginM(child)),
            .. Anatomical($"{joint}_angles{side}", C3dKind.Angle, BodyTables.Angles, child),
            .. Resampled($"{joint}_force{side}", "on the lower segment, on the world's axes", C3dKind.Force, forceN),
            .. Anatomical($"{joint}_moment{side}", C3dKind.Moment, BodyTables.Moments, child),
            .. Point(
                $"{joint}_power{side}", "in z", C3dKind.Power,
                powerW is null ? null : _resampler.Values(powerW).Select(watts => Vec3.UnitZ * watts)),
        ];
    }

    /// <summary>An axis that is never known, as in a limb without a side, is zero, as the description says.</summary>
    private C3dPoint[] Anatomical(string label, C3dKind kind, string table, Segment child)
    {
        string[] names = JointNames.Angles(child);
        double[]?[] columns = [.. names.Select(name => body.Column(table, name))];
        if (columns.All(own => own is null))
        {
            return [];
        }

        double[][] axes = [.. columns.Select(own => own is null ? new double[grid.Count]
            : kind != C3dKind.Angle ? _resampler.Values(own)
            : Array.ConvertAll(_resampler.Values(AnalysedBody.Unwrapped(own)), deg => Math.IEEERemainder(deg, 360)))];
        return Point(
            label, string.Join(", ", names.Zip(columns, (name, own) => own is null ? "not measured" : name)), kind,
            axes[0].Select((x, frame) => new Vec3(x, axes[1][frame], axes[2][frame])));
    }

    private C3dPoint[] OfFootPath(Segment foot)
    {
        string table =
            body.HasJointCentres || body.Analysis.Names.Contains(FootPaths) ? FootPaths : BodyTables.Positions;
        return Resampled(foot.Name, "sensor's path", C3dKind.Position, body.Triple(table, axis => $"{foot}_{axis}"));
    }

    /// <summary>Unlike the analog channels, these can say where the load is not known.</summary>
    private C3dPoint[] OfGround(GroundLoad own)
    {
        (GroundLoad load, string side) = (own.Onto(grid), own.Side.Suffix());
        IEnumerable<Vec3> forceN = own.HasShear ? load.ForceN : load.ForceN.Select(force => Vec3.UnitZ * force.Z);
        return
        [
            .. Point($"ground_force{side}", "on the foot, on the world's axes", C3dKind.Force, forceN),
            .. Point($"cop{side}", "centre of pressure", C3dKind.Position, load.CentreM),
        ];
    }
}
