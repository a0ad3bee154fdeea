using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Comparison;

/// <summary>One input's measures, each with a value for every stride or rise. Far smaller than its tables.</summary>
internal sealed class Visit
{
    public Visit(ResultSet results)
    {
        (Name, Wearer, Notes) = (results.Name, results.Wearer, results.Notes);
        ResultTable? angles = results.Table(BodyTables.Angles);
        Measures = results.Lists.SelectMany(list => MeasuresOf(list, angles)).Concat(WholeRanges(angles))
            .Select(measure => (measure.Key, Values: measure.Values.Where(double.IsFinite).ToArray()))
            .Where(measure => measure.Values.Length > 0)
            .DistinctBy(measure => measure.Key)
            .ToDictionary();
    }

    public string Name { get; }

    public string? Wearer { get; }

    internal IReadOnlyList<string> Notes { get; }

    internal Dictionary<MeasureKey, double[]> Measures { get; }

    private static IEnumerable<(MeasureKey Key, IEnumerable<double> Values)> MeasuresOf(
        ListTable list, ResultTable? angles)
    {
        if (!list.NumberNames().Intersect(ListColumns.Anchors).Any())
        {
            yield break;
        }

        string[] kinds = ListColumns.KindsOf(list, ListColumns.KeysOf(list).FirstOrDefault(), list.SensorsOrNull());
        foreach (IGrouping<string, int> rows in list.TypicalRows()
            .GroupBy(row => kinds[row]).OrderBy(rows => rows.Key, StringComparer.Ordinal))
        {
            foreach (string name in list.NumberNames().Where(ListColumns.IsMeasure))
            {
                double[] values = list[name];
                yield return (new(list.Name, rows.Key, name), rows.Select(row => values[row]));
            }

            if (angles is null || list.Name is not (ListColumns.Strides or ListColumns.Transfers)
                || list.NumbersOrNull(ListColumns.Start) is not { } startS
                || list.NumbersOrNull(ListColumns.End) is not { } endS)
            {
                continue;
            }

            // The other leg has its own strides, and would be tested twice.
            string? otherSide = rows.Key switch { "l" => "_r", "r" => "_l", _ => null };
            foreach (ResultColumn angle in angles.Columns
                .Where(angle => otherSide is null || !angle.Name.EndsWith(otherSide, StringComparison.Ordinal)))
            {
                yield return (
                    new(list.Name, rows.Key, RangeName(angle)),
                    rows.Select(row => RangeOver(angles.TimeS, angle.Values, startS[row], endS[row])));
            }
        }
    }

    private static IEnumerable<(MeasureKey Key, IEnumerable<double> Values)> WholeRanges(ResultTable? angles) =>
        from angle in angles?.Columns ?? []
        let known = angle.Values.Where(double.IsFinite)
        where known.Any()
        let range = known.Max() - known.Min()
        select (new MeasureKey(BodyTables.Angles, "", RangeName(angle)), Enumerable.Repeat(range, 1));

    private static string RangeName(ResultColumn angle) => $"{angle.Name}_range";

    /// <summary>NaN unless the angle is known throughout, since a gap may hide its peak.</summary>
    private static double RangeOver(double[] timeS, IReadOnlyList<double> values, double fromS, double toS)
    {
        int RowAt(double atS) => Timing.FirstRowFrom(timeS, atS);
        double[] during = fromS >= timeS[0] && toS > fromS && toS <= timeS[^1]
            ? [.. Enumerable.Range(RowAt(fromS), RowAt(toS) - RowAt(fromS)).Select(row => values[row])]
            : [];
        return during.Length > 1 && during.All(double.IsFinite) ? during.Max() - during.Min() : double.NaN;
    }
}

/// <summary>A visit that stands alone, or the several of one group or occasion.</summary>
internal sealed record VisitGroup(string Name, IReadOnlyList<Visit> Visits);

internal sealed record MeasureKey(string Table, string Of, string Measure);
