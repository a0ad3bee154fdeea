using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Maths;

/// <summary>The ways in which one triad's axes can be swapped or mirrored against another's.</summary>
internal static class AxisMaps
{
    /// <summary>All 48.</summary>
    public static IReadOnlyList<Matrix3> All { get; } =
    [
        .. from x in Directions.OfCube.Take(6)
           from y in Directions.OfCube.Take(6)
           where x.Dot(y) == 0
           from sign in (int[])[1, -1]
           select new Matrix3(x, y, x.Cross(y) * sign),
    ];

    /// <summary>Refuses a triad that needs <paramref name="map"/> to lie on the accelerometer's axes.</summary>
    public static Check Check(string sensor, Matrix3 map)
    {
        Vec3[] rows = [map.RowX, map.RowY, map.RowZ];
        return Calibration.Check.AtMost(
            "axes swapped or mirrored", rows.Where((row, axis) => row[axis] < 0.5).Count(), "", 0, 0,
            $"The {sensor}'s axes are not the accelerometer's: x, y, z should be its "
            + $"{string.Join(", ", rows.Select(Directions.Name))}. Check that the node runs the driver for its "
            + "chip, or reorder the file's columns.");
    }
}
