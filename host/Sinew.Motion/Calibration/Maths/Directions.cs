using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Maths;

/// <summary>How well a set of directions covers the sphere.</summary>
internal static class Directions
{
    public const int CellCount = Bands * Sectors;

    // Bands of equal height have equal area.
    private const int Bands = 6;
    private const int Sectors = 12;

    /// <summary>The 26 directions from the middle of a cube: its faces first, then its edges and its corners.</summary>
    public static IReadOnlyList<Vec3> OfCube { get; } =
    [
        .. from z in (int[])[1, 0, -1]
           from x in (int[])[1, 0, -1]
           from y in (int[])[1, 0, -1]
           let direction = new Vec3(x, y, z)
           where direction != Vec3.Zero
           orderby direction.LengthSquared
           select direction.Normalized(),
    ];

    /// <summary>The axis along which the vector is longest.</summary>
    public static int MainAxis(Vec3 v) => Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(v[axis]));

    /// <summary>The nearest of the six directions along the axes.</summary>
    public static Vec3 NearestFace(Vec3 v) => OfCube.Take(6).MaxBy(v.Dot);

    /// <summary>One of <see cref="OfCube"/> by its axes: "-z" for a face, "+x+y" for an edge.</summary>
    public static string Name(Vec3 direction) => string.Concat(
        from axis in Enumerable.Range(0, 3)
        where direction[axis] != 0
        select $"{(direction[axis] < 0 ? '-' : '+')}{"xyz"[axis]}");

    /// <summary>Which of 72 cells of equal area a direction falls in.</summary>
    public static int CellOf(Vec3 v)
    {
        int band = (int)((v.Z / v.Length + 1) / 2 * Bands);
        int sector = (int)((Math.Atan2(v.Y, v.X) / Math.Tau + 0.5) * Sectors);
        return Math.Clamp(band, 0, Bands - 1) * Sectors + Math.Clamp(sector, 0, Sectors - 1);
    }

    public static int CellsCovered(IEnumerable<Vec3> directions) => directions.Select(CellOf).Distinct().Count();

    /// <summary>Leaves out each direction that is within 15° of an earlier one.</summary>
    public static List<Vec3> Distinct(IEnumerable<Vec3> directions)
    {
        List<Vec3> distinct = [];
        foreach (Vec3 direction in directions)
        {
            if (distinct.TrueForAll(other => Vec3.AngleDeg(other, direction) > 15))
            {
                distinct.Add(direction.Normalized());
            }
        }

        return distinct;
    }
}
