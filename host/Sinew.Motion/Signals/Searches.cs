namespace Sinew.Motion.Signals;

/// <summary>Searches in rows or events that are in order of time.</summary>
internal static class Searches
{
    /// <summary>The index of the first item whose time is later; the count if there is none.</summary>
    public static int FirstAfter<T>(this IReadOnlyList<T> items, double atS, Func<T, double> timeS)
    {
        (int low, int high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = timeS(items[middle]) > atS ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>Each unbroken stretch of rows that pass a test.</summary>
    public static IEnumerable<Range> Stretches<T>(this IReadOnlyList<T> rows, Func<T, bool> passes)
    {
        for (int first = 0, end = 0; first < rows.Count; first = ++end)
        {
            while (end < rows.Count && passes(rows[end]))
            {
                end++;
            }

            if (end > first)
            {
                yield return first..end;
            }
        }
    }

    public static int RowCount(this Range rows) => rows.End.Value - rows.Start.Value;

    /// <summary>Splits items into runs, between each two that do not belong together.</summary>
    public static IEnumerable<List<T>> Runs<T>(this IEnumerable<T> items, Func<T, T, bool> belongTogether)
    {
        List<T> run = [];
        foreach (T item in items)
        {
            if (run.Count > 0 && !belongTogether(run[^1], item))
            {
                yield return run;
                run = [];
            }

            run.Add(item);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }
}
