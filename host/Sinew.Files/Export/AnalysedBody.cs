using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Files.Export;

/// <summary>Looks up an analysis's results by segment. What it lacks is null.</summary>
internal sealed class AnalysedBody(Trial trial, TrialAnalysis analysis)
{
    public Trial Trial => trial;

    public TrialAnalysis Analysis => analysis;

    /// <summary>The instants that the chain's tables and poses share. Empty without any.</summary>
    public double[] TimeS { get; } =
        analysis.Tables.FirstOrDefault(table => BodyTables.Names.Contains(table.Name))?.TimeS ?? [];

    /// <summary>If not, any positions are the paths of foot sensors.</summary>
    public bool HasJointCentres =>
        analysis.Poses is { } poses && (trial.Capture is not null || double.IsFinite(poses.Sizes.HeightM));

    public string WhyNoAngles =>
        (analysis.Summary.LeftOut.FirstOrDefault(omission => omission.What == BodyTables.Angles)?.Why
            ?? "they need a sensor on each side of a joint")
        + (trial.Imus.Count > 1 && trial.Imus.FirstOrDefault(track => track.Segment is null) is { } unplaced
            ? $"; say where {unplaced.Name} and any others were worn with --place SENSOR=SEGMENT"
            : "");

    /// <summary>Without the jumps at ±180°, which must not be interpolated.</summary>
    public static double[] Unwrapped(double[] anglesDeg)
    {
        double lastDeg = 0;
        return Array.ConvertAll(anglesDeg, angleDeg =>
            double.IsFinite(angleDeg) ? lastDeg = angleDeg + 360 * Math.Round((lastDeg - angleDeg) / 360) : angleDeg);
    }

    public double[]? Column(string table, string name) => analysis.Tables.FirstOrDefault(each => each.Name == table)
        ?.Columns.FirstOrDefault(column => column.Name == name)?.Values.ToArray();

    /// <summary>Three columns as one. NaN stands for one that is absent, unless all are.</summary>
    public Vec3[]? Triple(string table, Func<char, string> nameOfAxis)
    {
        (double[]? x, double[]? y, double[]? z) =
            (Column(table, nameOfAxis('x')), Column(table, nameOfAxis('y')), Column(table, nameOfAxis('z')));
        return (x ?? y ?? z)?.Select((_, row) =>
            new Vec3(x?[row] ?? double.NaN, y?[row] ?? double.NaN, z?[row] ?? double.NaN)).ToArray();
    }

    /// <summary>The centre of the joint that a segment hangs from.</summary>
    public Vec3[]? OriginM(Segment segment) =>
        HasJointCentres ? Triple(BodyTables.Positions, axis => $"{segment}_{axis}") : null;
}
