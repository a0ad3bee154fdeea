using Sinew.Files.Disk;
using Sinew.Files.Results;
using Sinew.Files.Text;
using Sinew.Motion.Comparison;
using Sinew.Motion.Results;

namespace Sinew.Files.Comparison;

/// <summary>Writes a comparison as CSV and JSON.</summary>
internal static class ComparisonFolder
{
    private const string PairsPrefix = "pairs_";
    private const int Decimals = 6, PDecimals = 12;

    /// <returns>The names of the files.</returns>
    public static IReadOnlyList<string> Write(string folder, Agreement agreement)
    {
        // The pairs of an earlier comparison would pass for this one's.
        if (File.Exists(Path.Combine(folder, "agreement.json")))
        {
            Array.ForEach(Directory.GetFiles(folder, $"{PairsPrefix}*.csv"), File.Delete);
        }

        return Write(folder, [FiguresOf(agreement), .. agreement.Tables.Select(PairsOf)], agreement);
    }

    /// <returns>The names of the files.</returns>
    public static IReadOnlyList<string> Write(string folder, Change change) =>
        Write(folder, [FiguresOf(change)], change);

    private static string[] Write<T>(string folder, ListTable[] lists, T whole)
    {
        string jsonName = $"{lists[0].Name}.json";
        ResultFolder.WriteTables(folder, [], lists);
        OutputFile.Replace(Path.Combine(folder, jsonName), text => text.Write(Json.ToText(whole)));
        return [.. lists.Select(list => $"{list.Name}.csv"), jsonName];
    }

    private static ListTable FiguresOf(Agreement agreement)
    {
        (TableAgreement Table, ColumnAgreement Column)[] rows =
            [.. agreement.Tables.SelectMany(table => table.Columns, (table, column) => (table, column))];
        return new ListBuilder<(TableAgreement Table, ColumnAgreement Column)>("agreement", rows)
            .Word("table", row => row.Table.Table)
            .Word("column", row => row.Column.Column)
            .Number("n", 0, row => row.Column.N)
            .Number("rms", Decimals, row => row.Column.Rms)
            .Number("rms_mean_removed", Decimals, row => row.Column.RmsMeanRemoved)
            .Number("mean_abs", Decimals, row => row.Column.MeanAbs)
            .Number("median_abs", Decimals, row => row.Column.MedianAbs)
            .Number("correlation", Decimals, row => row.Column.Correlation ?? double.NaN)
            .Number("bias", Decimals, row => row.Column.Bias)
            .Number("sd", Decimals, row => row.Column.Sd ?? double.NaN)
            .Number("limit_low", Decimals, row => row.Column.LimitLow ?? double.NaN)
            .Number("limit_high", Decimals, row => row.Column.LimitHigh ?? double.NaN)
            .Number("only_a", 0, row => row.Table.Rows?.OnlyA ?? double.NaN)
            .Number("only_b", 0, row => row.Table.Rows?.OnlyB ?? double.NaN)
            .ToTable();
    }

    private static ListTable PairsOf(TableAgreement table)
    {
        ListColumn[] kinds = table.Kinds is null ? [] : [new("of", numbers: null, decimals: 0, table.Kinds)];
        return new ListTable(PairsPrefix + table.Table, table.TimeS.Length,
        [
            new("t", table.TimeS, Decimals, words: null),
            .. kinds,
            .. table.Columns.SelectMany(column => new ListColumn[]
            {
                new(TableWriter.AsText($"{column.Column}_a")!, column.A, Decimals, words: null),
                new(TableWriter.AsText($"{column.Column}_b")!, column.B, Decimals, words: null),
            }),
        ]);
    }

    private static ListTable FiguresOf(Change change)
    {
        (MeasureChange Measure, GroupFigures Group)[] rows =
            [.. change.Measures.SelectMany(measure => measure.Groups, (measure, group) => (measure, group))];
        return new ListBuilder<(MeasureChange Measure, GroupFigures Group)>("change", rows)
            .Word("table", row => row.Measure.Table)
            .Word("of", row => row.Measure.Of)
            .Word("measure", row => row.Measure.Measure)
            .Word("group", row => row.Group.Group)
            .Word("unit", _ => change.Unit)
            .Number("n", 0, row => row.Group.N)
            .Number("n_effective", 2, row => row.Group.NEffective)
            .Number("mean", Decimals, row => row.Group.Mean)
            .Number("sd", Decimals, row => row.Group.Sd ?? double.NaN)
            .Number("difference", Decimals, row => row.Group.FromBaseline?.Difference ?? double.NaN)
            .Number("ci_low", Decimals, row => row.Group.FromBaseline?.CiLow ?? double.NaN)
            .Number("ci_high", Decimals, row => row.Group.FromBaseline?.CiHigh ?? double.NaN)
            .Number("hedges_g", Decimals, row => row.Group.FromBaseline?.HedgesG ?? double.NaN)
            .Word("test", row => row.Measure.Test?.Name)
            .Number("statistic", Decimals, row => row.Measure.Test?.Statistic ?? double.NaN)
            .Number("df_groups", Decimals, row => row.Measure.Test?.DfGroups ?? double.NaN)
            .Number("df", Decimals, row => row.Measure.Test?.Df ?? double.NaN)
            .Number("p", PDecimals, row => row.Measure.Test?.P ?? double.NaN)
            .Number("p_adjusted", PDecimals, row => row.Measure.PAdjusted ?? double.NaN)
            .Number("changed", 0, row => row.Measure.Test is null ? double.NaN : row.Measure.Changed ? 1 : 0)
            .ToTable();
    }
}
