using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>
/// One sensor's file: <c>t</c> and any of <c>gx,gy,gz</c>, <c>ax,ay,az</c>, <c>mx,my,mz</c>, <c>qw,qx,qy,qz</c>.
/// </summary>
public static class SensorTable
{
    private static readonly string[] Endings = [".csv.gz", ".csv"];

    public static ImuTrack Read(string path) => From(NumberTable.Read(path));

    /// <summary>The sensor's name: the file's, without its ending. Null for a file that is no table.</summary>
    internal static string? NameOf(string path) => Endings
        .Where(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        .Select(ending => Path.GetFileName(path)[..^ending.Length])
        .FirstOrDefault();

    internal static ImuTrack From(NumberTable table, double? rateHz = null)
    {
        string name = NameOf(table.Path) ?? Path.GetFileNameWithoutExtension(table.Path);
        var track = new ImuTrack(name, ReadTime(table, rateHz))
        {
            GyroRadPerS = Vectors(table, "gx", "gy", "gz"),
            AccelMps2 = Vectors(table, "ax", "ay", "az"),
            MagUt = Vectors(table, "mx", "my", "mz"),
            DeviceOrientation = table.HasAny("qw", "qx", "qy", "qz") ? table.Rotations() : null,
            Flags = FlagsColumn.Read(table),
        };
        if (track is { GyroRadPerS: null, AccelMps2: null, MagUt: null, DeviceOrientation: null })
        {
            throw new InputException(
                $"{table.Path} has no sensor columns: gx,gy,gz, ax,ay,az, mx,my,mz or qw,qx,qy,qz.");
        }

        return Plausibility.Doubt(track) is { } doubt ? throw new InputException($"{table.Path}: {doubt}") : track;
    }

    internal static double[] ReadTime(NumberTable table, double? rateHz = null)
    {
        double[] timeS = table["t"];
        if (rateHz is { } hertz && timeS.All(double.IsNaN))
        {
            timeS = [.. timeS.Select((_, row) => row / hertz)];
        }

        if (timeS.Length == 0)
        {
            throw new InputException($"{table.Path} has a header but no rows.");
        }

        for (int row = 0; row < timeS.Length; row++)
        {
            if (double.IsNaN(timeS[row]))
            {
                throw table.ErrorAt(row, "t is empty; every row needs its time in seconds.");
            }

            if (row > 0 && timeS[row] < timeS[row - 1])
            {
                throw table.ErrorAt(
                    row, "time runs backwards; sort the rows, or split the file where the clock restarts.");
            }
        }

        return timeS;
    }

    /// <summary>All of the columns, or none: one that is missing from a group is an error.</summary>
    private static Vec3[]? Vectors(NumberTable table, string x, string y, string z) =>
        table.HasAny(x, y, z) ? table.Vectors(x, y, z) : null;
}
