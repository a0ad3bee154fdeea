using Sinew.Files.Import;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>
/// One sensor's file: <c>t</c> and any of <c>gx,gy,gz</c>, <c>ax,ay,az</c>, <c>mx,my,mz</c>, <c>qw,qx,qy,qz</c>.
/// </summary>
internal static class SensorTable
{
    private static readonly string[] Endings = [".csv.gz", ".csv"];

    /// <summary>Also takes any other input that holds just one inertial sensor.</summary>
    public static ImuTrack Read(string path) => Input.Read(path).Imus is [var only]
        ? only
        : throw new InputException($"{path} must hold exactly one inertial sensor.");

    /// <summary>The sensor's name: the file's, without its ending. Null for a file that is no table.</summary>
    internal static string? NameOf(string path) => Endings
        .Where(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        .Select(ending => Path.GetFileName(path)[..^ending.Length])
        .FirstOrDefault();

    /// <summary>The column <c>t</c> of a table of results, which may step at any pace.</summary>
    internal static double[] ReadTime(NumberTable table) => Stamps.Ordered(table, table["t"], "t", backwards: null);
}
