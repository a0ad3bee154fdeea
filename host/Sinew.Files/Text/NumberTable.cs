using Sinew.Motion;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Text;

/// <summary>
/// A table of numbers with named columns, from a text file, gzipped or not. An empty cell is NaN. A column that holds
/// anything else is an error only when it is asked for, so unknown columns do no harm.
/// </summary>
internal sealed class NumberTable
{
    private readonly NumberColumn?[] _columns;
    private readonly TableRows _rows;
    private int[]? _order;

    private NumberTable(string path, TableHeader header, Func<int, NumberColumn?> columnFor, char? decimalMark)
    {
        if (header.Names.Length > Limits.Columns)
        {
            throw new InputException(
                $"{path} has more than {Limits.Columns} columns, which is the limit; give each sample a row.");
        }

        (Path, Header) = (path, header);
        _columns = [.. Enumerable.Range(0, header.Names.Length).Select(columnFor)];
        _rows = TextFile.Read(path, text =>
        {
            var rows = new TableRows(path, header, _columns, decimalMark);
            rows.Read(text);
            return rows;
        });
    }

    public string Path { get; }

    public IReadOnlyList<string> ColumnNames => Header.Names;

    public int RowCount => _rows.Count;

    /// <summary>The number of a last line that was left out because it stops short, as after a power cut.</summary>
    public int? CutLineNumber => _rows.CutLineNumber;

    internal TableHeader Header { get; }

    internal string? CutNote =>
        CutLineNumber is { } line ? $"{Path}, line {line}: the last line is cut short, and was left out." : null;

    public double[] this[string name] => Numbers(IndexOf(name));

    /// <param name="keyColumn">A column name by which the header row is told from title rows.</param>
    /// <param name="textColumns">Those that <see cref="Text"/> may be asked for.</param>
    public static NumberTable Read(string path, string keyColumn = "t", string[]? textColumns = null)
    {
        TableHeader header = TableHeader.Find(path, keyColumn);
        bool IsText(int index) => textColumns?.Contains(header.Names[index]) == true;
        return new(path, header, index => new() { Texts = IsText(index) ? [] : null }, decimalMark: null);
    }

    /// <param name="columnFor">Gives null for a column that is not to be parsed.</param>
    internal static NumberTable Read(
        string path, TableHeader header, Func<int, NumberColumn?> columnFor, char? decimalMark) =>
        new(path, header, columnFor, decimalMark);

    public IReadOnlyList<string> Text(string name) =>
        _columns.ElementAtOrDefault(Array.IndexOf(Header.Names, name))?.Texts
        ?? throw new InputException($"{Path} has no column named {name}.");

    public Vec3[] Vectors(string xName, string yName, string zName) =>
        Vectors([IndexOf(xName), IndexOf(yName), IndexOf(zName)], scale: 1);

    /// <summary>From the columns <c>qw</c>, <c>qx</c>, <c>qy</c> and <c>qz</c> after a prefix.</summary>
    public Quat[] Rotations(string prefix = "") => Rotations([.. "wxyz".Select(part => IndexOf($"{prefix}q{part}"))]);

    public bool HasAny(params string[] names) => names.Any(Has);

    public bool Has(string name) => Header.Names.Contains(name);

    /// <summary>An error that points at a row by its line in the file.</summary>
    public InputException ErrorAt(int row, string problem) =>
        new($"{Path}, line {_rows.LineOf(Stored(row))}: {problem}");

    internal double[] Numbers(int column)
    {
        NumberColumn values = Checked(column);
        return Each(row => values[row]);
    }

    internal Vec3[] Vectors(int[] columns, double scale)
    {
        (NumberColumn x, NumberColumn y, NumberColumn z) =
            (Checked(columns[0]), Checked(columns[1]), Checked(columns[2]));
        return Each(row => new Vec3(x[row], y[row], z[row]) * scale);
    }

    /// <param name="columns">The scalar's first.</param>
    internal Quat[] Rotations(int[] columns)
    {
        NumberColumn[] q = Array.ConvertAll(columns, Checked);
        return Each(row => new Quat(q[0][row], q[1][row], q[2][row], q[3][row]).Normalized());
    }

    /// <summary>Whether a column has words in it, and not one number.</summary>
    internal bool HoldsOnlyWords(string name) => Array.IndexOf(Header.Names, name) is >= 0 and var column
        && _columns[column]!.FirstWord is not null && !HasNumbers(column);

    internal bool HasNumbers(int column) =>
        Enumerable.Range(0, RowCount).Any(row => !double.IsNaN(_columns[column]![row]));

    /// <summary>From here on, the rows come in this order.</summary>
    internal void Reorder(int[] order) => _order = order;

    private int Stored(int row) => _order?[row] ?? row;

    private T[] Each<T>(Func<int, T> valueAt)
    {
        T[] values = GC.AllocateUninitializedArray<T>(RowCount);
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = valueAt(Stored(row));
        }

        return values;
    }

    private int IndexOf(string name) => Array.IndexOf(Header.Names, name) switch
    {
        < 0 => throw new InputException($"{Path} has no column named {name}."),
        var index when index == Array.LastIndexOf(Header.Names, name) => index,
        _ => throw new InputException($"{Path} has two columns named {name}; remove one."),
    };

    private NumberColumn Checked(int index)
    {
        InputException Bad((int Row, string Text) cell, string problem) =>
            new($"{Path}, line {_rows.LineOf(cell.Row)}: \"{cell.Text}\" in column {Header.Names[index]} {problem}");

        NumberColumn column = _columns[index]!;
        return column.FirstWord is { } word && word.Row < RowCount ? throw Bad(word, "is not a number.")
            : _rows.IsInDoubt(column) ? throw Bad(
                column.FirstGrouped!.Value,
                "may have a decimal mark or a thousands separator; name the former with --decimal comma or point.")
            : column;
    }
}
