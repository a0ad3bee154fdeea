using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Export;

/// <summary>For formats that cannot leave a cell empty: fills what is not known, and keeps account of it.</summary>
internal sealed class FilledGaps(EvenGrid grid)
{
    public const string Bridged = "interpolated, or held at an end";

    private const int MostSpansNamed = 5;

    private readonly bool[] _isFilled = new bool[grid.Count];
    private readonly List<string> _names = [];

    /// <summary>Fills in place, and keeps no account. False if no row is known.</summary>
    public static bool Bridge<T>(T[] rows, Func<T, bool> isKnown, Func<T, T, double, T> blend)
    {
        int before = -1;
        for (int after = 0; after < rows.Length; after++)
        {
            if (isKnown(rows[after]))
            {
                for (int row = before + 1; row < after; row++)
                {
                    rows[row] = before < 0
                        ? rows[after]
                        : blend(rows[before], rows[after], (double)(row - before) / (after - before));
                }

                before = after;
            }
        }

        if (before >= 0)
        {
            rows.AsSpan(before).Fill(rows[before]);
        }

        return before >= 0;
    }

    /// <summary>Null if no row is known.</summary>
    public double[]? Fill(string name, double[] rows) => Fill(name, rows, double.IsFinite, double.Lerp);

    public Vec3[]? Fill(string name, Vec3[] rows) => Fill(name, rows, row => row.IsFinite, Vec3.Lerp);

    public Quat[]? Fill(string name, Quat[] rows) => Fill(name, rows, row => row.IsFinite, Quat.Slerp);

    public void Mark(string name, int row)
    {
        _isFilled[row] = true;
        if (!_names.Contains(name))
        {
            _names.Add(name);
        }
    }

    /// <summary>One sentence, or none if nothing was filled.</summary>
    /// <param name="how">What stands in those rows.</param>
    public string[] Notes(string how)
    {
        int[] Edges(int outside) => [.. Enumerable.Range(0, grid.Count)
            .Where(row => _isFilled[row] && !_isFilled.ElementAtOrDefault(row + outside))];
        string[] spans =
            [.. Edges(-1).Zip(Edges(1), (first, last) => Invariant($"{grid[first]:F2} to {grid[last]:F2} s"))];
        return spans.Length == 0 ? [] :
        [
            Invariant($"The format cannot mark gaps, so {_isFilled.Count(row => row)} of {grid.Count} rows are not ")
            + $"measured but {how}: {Few(_names)} at {Few(spans)}.",
        ];
    }

    private static string Few(IReadOnlyList<string> all) => string.Join(", ", all.Take(MostSpansNamed))
        + (all.Count > MostSpansNamed ? Invariant($" and {all.Count - MostSpansNamed} more") : "");

    private T[]? Fill<T>(string name, T[] rows, Func<T, bool> isKnown, Func<T, T, double, T> blend)
    {
        if (!rows.Any(isKnown))
        {
            return null;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            if (!isKnown(rows[row]))
            {
                Mark(name, row);
            }
        }

        Bridge(rows, isKnown, blend);
        return rows;
    }
}
