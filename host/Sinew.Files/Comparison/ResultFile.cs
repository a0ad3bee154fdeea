using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion.Comparison;
using Sinew.Motion.Results;

namespace Sinew.Files.Comparison;

/// <summary>One file of results: a table over time if it has <c>t</c>, and otherwise a list.</summary>
internal static class ResultFile
{
    private const string Time = "t";
    private const int Decimals = 6;

    /// <summary>Null if it has no column of times.</summary>
    public static ResultSet? Read(string path, string name)
    {
        if (HeaderOf(path) is not { } header)
        {
            return null;
        }

        string key = header.Names.Contains(Time) ? Time : ListColumns.Anchors.First(header.Names.Contains);
        var table = NumberTable.Read(path, key, [.. ListColumns.InWords]);
        string[] names = [.. table.ColumnNames.Where(column => column is not ("" or Time)).Distinct()];
        ListColumn[] columns = [.. names.Select(column => ColumnOf(table, column))];
        string[] notes = table.CutNote is { } cut ? [cut] : [];
        if (key != Time)
        {
            return new ResultSet(path, [], [new ListTable(name, table.RowCount, columns)]) { Notes = notes };
        }

        ResultColumn[] overTime = [.. columns.Where(column => column is { Numbers: not null, Name: not "flags" })
            .Select(column => new ResultColumn(column.Name, column.Numbers!))];
        return new ResultSet(path, [new(name, Decimals, SensorTable.ReadTime(table), overTime)], []) { Notes = notes };
    }

    private static TableHeader? HeaderOf(string path) =>
        TextFile.Read(path, text => TableHeader.FindAny(text, [Time, .. ListColumns.Anchors]));

    /// <summary>A column of remarks has no values. One that mixes numbers and words is an error.</summary>
    private static ListColumn ColumnOf(NumberTable table, string name) =>
        ListColumns.InWords.Contains(name) ? new(name, numbers: null, decimals: 0, Kinds(table, name))
        : table.HoldsOnlyWords(name) && !ListColumns.Anchors.Contains(name)
        ? new(name, [.. Enumerable.Repeat(double.NaN, table.RowCount)], Decimals, words: null)
        : new(name, table[name], Decimals, words: null);

    private static string?[] Kinds(NumberTable table, string name) =>
    [
        .. table.Text(name).Select((word, row) => (name, word.ToLowerInvariant()) switch
        {
            (ListColumns.Foot, "l" or "left") => "l",
            (ListColumns.Foot, "r" or "right") => "r",
            (ListColumns.Foot, not "") => throw table.ErrorAt(row, $"the foot is \"{word}\"; write l or r."),
            (_, var kind) => kind,
        }),
    ];
}
