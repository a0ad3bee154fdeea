using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Comparison;

/// <summary>Pairs the rows of two lists that are of one kind and each other's nearest in time.</summary>
internal static class RowMatcher
{
    private const double MostToleranceS = 1;

    /// <summary>The shared instant that most rows have; null if the lists share none.</summary>
    public static string? AnchorOf(ListTable a, ListTable b) => ListColumns.Anchors
        .Intersect(a.NumberNames()).Intersect(b.NumberNames())
        .MaxBy(name => a[name].Concat(b[name]).Count(double.IsFinite));

    /// <returns>The pairs in order of time, and how many rows were left over.</returns>
    public static (RowPair[] Pairs, RowCounts Counts) Match(
        ListTable a, ListTable b, string anchor, double offsetS, AgreementChoices choices)
    {
        string? key = ListColumns.KeysOf(a).Intersect(ListColumns.KeysOf(b)).FirstOrDefault();
        bool bothNameSensors = a.SensorsOrNull() is not null && b.SensorsOrNull() is not null;
        Row[] RowsOf(ListTable list, double shiftS)
        {
            string[] kinds = ListColumns.KindsOf(list, key, bothNameSensors ? list.SensorsOrNull() : null);
            return [.. list[anchor].Select((atS, index) => new Row(index, atS + shiftS, kinds[index]))];
        }

        (Row[] rowsA, Row[] rowsB) = (RowsOf(a, 0), RowsOf(b, offsetS));
        RowPair[] pairs = [.. rowsA.Select(row => row.Kind).Distinct()
            .SelectMany(kind => Nearest(Dated(rowsA, kind), Dated(rowsB, kind), choices.ToleranceS))];

        // Rows are matched before the window is applied, so that its edge parts no pair.
        int Unmatched(Row[] rows, IEnumerable<int> matched) =>
            rows.ExceptBy(matched, row => row.Index).Count(row => choices.Covers(row.AtS));
        RowPair[] covered = [.. pairs.Where(pair => choices.Covers(pair.AtS)).OrderBy(pair => pair.AtS)];
        return (covered, new RowCounts(
            anchor,
            covered.Length,
            Unmatched(rowsA, pairs.Select(pair => pair.InA)),
            Unmatched(rowsB, pairs.Select(pair => pair.InB))));
    }

    private static Row[] Dated(Row[] rows, string kind) =>
        [.. rows.Where(row => row.Kind == kind && double.IsFinite(row.AtS)).OrderBy(row => row.AtS)];

    private static IEnumerable<RowPair> Nearest(Row[] a, Row[] b, double? toleranceS)
    {
        (double[] timesAS, double[] timesBS) = ([.. a.Select(row => row.AtS)], [.. b.Select(row => row.AtS)]);
        double reachS = toleranceS ?? new[] { Timing.TypicalStepS(timesAS) / 2, Timing.TypicalStepS(timesBS) / 2 }
            .Where(double.IsFinite).Append(MostToleranceS).Min();
        return
            from index in Enumerable.Range(0, b.Length == 0 ? 0 : a.Length)
            let other = b[Timing.NearestRow(timesBS, timesAS[index])]
            where Timing.NearestRow(timesAS, other.AtS) == index && Math.Abs(other.AtS - timesAS[index]) <= reachS
            select new RowPair(a[index].Index, other.Index, timesAS[index], other.Kind);
    }

    private readonly record struct Row(int Index, double AtS, string Kind);
}

/// <param name="AtS">On A's clock.</param>
internal readonly record struct RowPair(int InA, int InB, double AtS, string Kind);
