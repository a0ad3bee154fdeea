using MathNet.Numerics;
using Sinew.Files.Text;

namespace Sinew.Cli.Tests;

internal static class Difference
{
    /// <summary>
    /// A column of one file less the same column of a reference, at each of the file's times from
    /// <paramref name="fromS"/>.
    /// </summary>
    public static double[] Between(string path, string referencePath, string column, double fromS = 0)
    {
        (NumberTable table, NumberTable reference) = (NumberTable.Read(path), NumberTable.Read(referencePath));
        var expected = Interpolate.Linear(reference["t"], reference[column]);
        double endS = reference["t"][^1];
        double[] differences = [.. table["t"].Zip(table[column]).Where(row => row.First >= fromS && row.First <= endS)
            .Select(row => row.Second - expected.Interpolate(row.First))];

        // A result must not come out well by leaving out its hard parts.
        Assert.InRange(differences.Count(double.IsFinite) * 0.01, 0.9 * (endS - fromS), endS + 1);
        return [.. differences.Where(double.IsFinite)];
    }
}
