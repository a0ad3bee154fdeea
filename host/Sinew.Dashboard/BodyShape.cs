using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Dashboard;

/// <param name="Parent">Null if the segment above has no sensor; the offset is then from the ground.</param>
/// <param name="TipM">Its far end, in its own frame.</param>
internal sealed record Bone(string Name, string? Parent, double[] OffsetM, double[] TipM);

/// <param name="CellsM">Each cell's place, forward and to the left.</param>
internal sealed record Sole(string Name, double LengthM, IReadOnlyList<double[]> CellsM);

/// <summary>What the page needs to draw a body: its segments that carry a sensor, and its insoles.</summary>
internal sealed record BodyShape(IReadOnlyList<Bone> Bones, IReadOnlyList<Sole> Soles)
{
    // Only for drawing a wearer of unknown height. No figure rests on it.
    private const double UsualHeightM = 1.72;

    public static BodyShape Of(
        IEnumerable<Segment> worn, Anthropometry? sizes, IEnumerable<(Side Side, InsoleLayout Layout)> insoles)
    {
        Segment[] segments = [.. BodyTree.Segments.Intersect(worn)];
        Anthropometry drawn = sizes is { HeightM: > 0 } ? sizes : new(UsualHeightM);
        return new BodyShape(
            [.. segments.Select(segment => segment != Segment.Pelvis && segments.Contains(segment.Parent())
                ? new Bone(
                    segment.Name, segment.Parent().Name, Of(drawn.JointInParentM(segment)), Of(drawn.TipM(segment)))
                : new Bone(segment.Name, null, Of(drawn.NeutralOriginM(segment)), Of(drawn.TipM(segment))))],
            [.. insoles.OrderBy(insole => insole.Side).Select(insole => new Sole(
                new Segment(BodyPart.Insole, insole.Side).Name,
                insole.Layout.LengthM,
                [.. insole.Layout.Cells.Select(cell => new[] { cell.ForwardM, cell.LeftM })]))]);
    }

    private static double[] Of(Vec3 vector) => [vector.X, vector.Y, vector.Z];
}
