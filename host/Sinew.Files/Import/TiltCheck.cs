using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Import;

/// <summary>Holds a gyro, or a device's orientation, against the direction of gravity in the sensor's frame.</summary>
internal static class TiltCheck
{
    private const double BlockS = 0.2, Degree = Math.PI / 180;
    private const int FewestBlocks = 10, MostBlocks = 3000;

    /// <summary>
    /// Whether the sensor tilts far less than its gyro says, as when slow turns are in degrees a second.
    /// </summary>
    public static bool LooksLikeDegrees(ImuTrack track, double stepS)
    {
        (int count, double blockS, double said, double seen, double both) = Sums(track, stepS);
        double saidRadPerS = Math.Sqrt(said / count) / blockS;
        bool followsInDegrees = both / said is > 0.6 * Degree and < 1.6 * Degree && both > 0.7 * Math.Sqrt(said * seen);

        // Neither a gyro's bias nor an impact explains so much turning with so little tilt.
        double followed = seen > 0 ? Math.Sqrt(seen / said) : double.NaN;
        return (count, saidRadPerS, followed) is ( >= FewestBlocks, > 0.4, < 0.05) or ( >= FewestBlocks, > 1, < 0.12)
                or ( >= 2, > 8, < 0.06)
            || (count >= FewestBlocks && saidRadPerS > 0.1 && followsInDegrees);
    }

    /// <summary>
    /// By how much the sensor tilts faster than its gyro says, as when radians were converted once too often. Null
    /// unless that is plain.
    /// </summary>
    public static double? TimesTooSlow(ImuTrack track, double stepS) =>
        Sums(track, stepS) is ( >= FewestBlocks and var count, _, var said, var seen, var both)
        && both > 20 * said && both > Math.Clamp(3 / Math.Sqrt(count), 0.2, 0.7) * Math.Sqrt(said * seen)
            ? both / said
            : null;

    /// <summary>
    /// Where the measured force points on average, in the world that <paramref name="toWorld"/> makes of the device's
    /// orientations: 1 for up, and -1 for down.
    /// </summary>
    public static double Uprightness(IReadOnlyList<Quat> turns, IReadOnlyList<Vec3> accel, Func<Quat, Quat> toWorld)
    {
        Vec3 sum = Vec3.Zero;
        for (int row = 0; row < turns.Count; row += 1 + turns.Count / MostBlocks)
        {
            sum += toWorld(turns[row]).Rotate(accel[row]) is { IsFinite: true } force ? force : Vec3.Zero;
        }

        return sum.Normalized().Z;
    }

    /// <summary>The squares of the tilts that the gyro says and that gravity shows, and their products.</summary>
    private static (int Count, double BlockS, double Said, double Seen, double Both) Sums(ImuTrack track, double stepS)
    {
        if (!(stepS > 1e-5) || track is { AccelMps2: null, DeviceOrientation: null })
        {
            return default;
        }

        int rows = Math.Max(1, (int)Math.Round(BlockS / stepS)), blocks = track.TimeS.Length / rows, count = 0;
        (double said, double seen, double both) = (0, 0, 0);
        for (int block = 0; block + 1 < blocks; block += 1 + blocks / MostBlocks)
        {
            if (Tilt(track, block * rows, rows) is var (byGyro, byGravity) && byGyro.IsFinite && byGravity.IsFinite)
            {
                (said, seen, both) =
                    (said + byGyro.LengthSquared, seen + byGravity.LengthSquared, both + byGyro.Dot(byGravity));
                count++;
            }
        }

        return (count, rows * stepS, said, seen, both);
    }

    /// <summary>How the mean of "up" moves from one block to the next. Null across a hole.</summary>
    private static (Vec3 ByGyro, Vec3 ByGravity)? Tilt(ImuTrack track, int first, int rows)
    {
        Span<Vec3> ups = [Vec3.Zero, Vec3.Zero], angles = [Vec3.Zero, Vec3.Zero];
        Vec3 angleRad = Vec3.Zero;
        for (int row = first; row < first + 2 * rows; row++)
        {
            angleRad += track.GyroRadPerS![row] * (track.TimeS[row] - track.TimeS[Math.Max(first, row - 1)]);
            angles[(row - first) / rows] += angleRad / rows;
            ups[(row - first) / rows] += track.AccelMps2?[row] ?? track.DeviceOrientation![row].RotateBack(Vec3.UnitZ);
        }

        (Vec3 before, Vec3 after) = (ups[0].Normalized(), ups[1].Normalized());
        return track.TimeS[first + 2 * rows - 1] - track.TimeS[first] > 5 * BlockS
            ? null
            : ((before + after).Normalized().Cross(angles[1] - angles[0]), after - before);
    }
}
