using Sinew.Motion.Comparison;
using static Sinew.Dashboard.Report.Show;

namespace Sinew.Dashboard.Report;

/// <summary>How well two measurements agree, as a page with Bland-Altman plots.</summary>
internal static class AgreementReport
{
    private const int MostPlots = 24, MostDots = 800;

    public static string Html(Agreement agreement) => Parts.Document(
        "Agreement",
        $"{agreement.A} against {agreement.B}",
        [("A", agreement.A), ("B, the reference", agreement.B), ("Differences", "A − B")],
        [
            Parts.Findings([.. agreement.Tables.SelectMany(Findings), Clocks(agreement.Alignment)]),
            .. agreement.Tables.Select(Section),
            Parts.Section("Notes", Parts.List(agreement.Notes)),
        ]);

    private static string Clocks(ClockMatch match) =>
        (match.IsAmbiguous ? "The alignment is ambiguous, so every figure here is in doubt. " : "")
        + $"A's clock less B's is taken as {Number(match.OffsetS, 3)} s ({match.Method}). {Capital(match.Basis)}";

    private static IEnumerable<string> Findings(TableAgreement table)
    {
        if (table.Rows is { } rows)
        {
            yield return $"{Title(table.Table)}: {rows.Matched} matched, "
                + $"{rows.OnlyA} only in A and {rows.OnlyB} only in B.";
        }

        foreach (var alike in table.Columns.GroupBy(column => Quantity.Of(table.Table, column.Column).Unit)
            .Where(alike => alike.Key != ""))
        {
            ColumnAgreement worst = alike.MaxBy(column => column.Rms)!;
            Quantity quantity = Quantity.Of(table.Table, worst.Column);
            string among = alike.Count() > 1 ? $", the most of {alike.Count()} measures in that unit" : "";
            yield return $"{Title(table.Table)}: {quantity.Name.ToLowerInvariant()} differs by "
                + $"{quantity.After(Number(worst.Rms, quantity.Decimals))} RMS{among}.";
        }
    }

    private static Markup Section(TableAgreement table) => Parts.Section(
        Title(table.Table),
        Parts.Table(
            ["Measure", "Pairs", "RMS", "Bias", "Limits of agreement", "r"],
            from column in table.Columns
            let quantity = Quantity.Of(table.Table, column.Column)
            select new[]
            {
                quantity.Label, Number(column.N), Number(column.Rms, quantity.Decimals),
                Signed(column.Bias, quantity.Decimals),
                column.Sd is null
                    ? Unknown
                    : $"{Signed(column.LimitLow, quantity.Decimals)} to {Signed(column.LimitHigh, quantity.Decimals)}",
                Number(column.Correlation, 3),
            },
            mostRows: 200),
        Parts.Block(
            "Bland-Altman plots",
            $"A − B against their mean, for up to {MostPlots} measures and {MostDots} evenly spaced pairs of each. The "
            + "solid line is the bias, and the dashed ones are 1.96 SD from it, by all the pairs.",
            Parts.Grid(table.Columns.Take(MostPlots).Select(column => Plot(table.Table, column)))));

    private static Markup Plot(string table, ColumnAgreement column)
    {
        int stride = (column.N + MostDots - 1) / MostDots;
        (double X, double Y)[] dots = [.. column.A.Zip(column.B, (a, b) => (X: (a + b) / 2, Y: a - b))
            .Where(dot => double.IsFinite(dot.Y)).Where((_, index) => index % stride == 0)];
        double[] limits = [.. new[] { column.LimitLow, column.LimitHigh }.OfType<double>()];
        Quantity quantity = Quantity.Of(table, column.Column);
        double leastSpan = 4 * Math.Pow(10, -quantity.Decimals);
        Chart chart = new Chart(
            Axis.Around(dots.Select(dot => dot.X), leastSpan, mostSteps: 3),
            Axis.Around(dots.Select(dot => dot.Y).Concat(limits), leastSpan),
            "Mean of A and B").Dots(Sides.Of(column.Column).Pen, dots).Level(Sides.Neither.Pen, column.Bias);
        return limits.Aggregate(chart, (sofar, limit) => sofar.Level("second", limit))
            .Figure(quantity.Name, quantity.Unit);
    }
}
