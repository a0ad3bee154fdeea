namespace Sinew.Motion.Results;

/// <summary>A column of numbers or of words.</summary>
public sealed record ListColumn
{
    internal ListColumn(string name, double[]? numbers, int decimals, string?[]? words) =>
        (Name, Numbers, Decimals, Words) = (name, numbers, decimals, words);

    public string Name { get; internal init; }

    /// <summary>NaN where nothing is known; null for a column of words.</summary>
    public double[]? Numbers { get; internal init; }

    /// <summary>How many decimals of a number mean something.</summary>
    internal int Decimals { get; init; }

    public string?[]? Words { get; internal init; }
}

/// <summary>
/// A table with a row for each of some things, such as strides, where a result table has one per instant.
/// </summary>
public sealed record ListTable
{
    internal ListTable(string name, int rowCount, IReadOnlyList<ListColumn> columns) =>
        (Name, RowCount, Columns) = (name, rowCount, columns);

    public string Name { get; internal init; }

    public int RowCount { get; internal init; }

    public IReadOnlyList<ListColumn> Columns { get; internal init; }

    public double[] this[string columnName] => Columns.First(column => column.Name == columnName).Numbers!;

    public string?[] Words(string columnName) => Columns.First(column => column.Name == columnName).Words!;
}

/// <summary>Names the columns of a list, in order.</summary>
internal sealed class ListBuilder<T>(string name, IReadOnlyList<T> rows)
{
    private readonly List<ListColumn> _columns = [];

    public ListBuilder<T> Number(string column, int decimals, Func<T, double> read) =>
        Add(new(column, [.. rows.Select(read)], decimals, words: null));

    public ListBuilder<T> Word(string column, Func<T, string?> read) =>
        Add(new(column, numbers: null, decimals: 0, [.. rows.Select(read)]));

    public ListTable ToTable() => new(name, rows.Count, [.. _columns]);

    private ListBuilder<T> Add(ListColumn column)
    {
        _columns.Add(column);
        return this;
    }
}
