using nietras.SeparatedValues;
using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>Reads the rows under a header into columns.</summary>
/// <param name="columns">One for each name, and null for those that are not wanted.</param>
internal sealed class TableRows(string path, TableHeader header, NumberColumn?[] columns, char? decimalMark)
{
    private readonly int _namedColumns = Array.FindLastIndex(header.Names, name => name.Length > 0) + 1;
    private readonly int[] _wanted =
        [.. columns.Index().Where(each => each.Item is not null).Select(each => each.Index)];
    private readonly CellParser _parser = new(decimalMark);
    private readonly LastCell _lastCell = new();

    /// <summary>Where each column's cell is in a row; they differ in a table that is lined up with spaces.</summary>
    private readonly int[] _cells = [.. Enumerable.Range(0, columns.Length)];

    /// <summary>Each row that is not on the line after the row before it.</summary>
    private readonly List<(int Row, int Line)> _jumps = [];
    private int _lastLine = -1;
    private bool _hasPoints;

    public int Count { get; private set; }

    public int? CutLineNumber { get; private set; }

    public int LineOf(int row) =>
        _jumps.FindLast(jump => jump.Row <= row) is var (first, line) ? line + row - first : 0;

    /// <summary>Whether nothing in the table shows if the mark in a cell such as 9,956 is a decimal one.</summary>
    public bool IsInDoubt(NumberColumn column) => column is { FirstGrouped: var (row, text), HasPlainMark: false }
        && row < Count && !text.Contains(_parser.Mark) && (header.Separator != ';' || _hasPoints);

    public void Read(LimitedText text)
    {
        Array.ForEach(header.Lines, _ => text.ReadLine());
        text.Exchange = header.HasListsInCells ? (',', header.Separator) : null;
        int line = header.Lines.Length;
        try
        {
            using SepReader rows = new Sep(header.Separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text, leaveOpen: true);
            foreach (SepReader.Row row in rows)
            {
                Take(row, ++line);
            }
        }
        catch (NotSupportedException)
        {
            // Sep gives up on a row that outgrows its buffer, and lines are too short for that without an open quote.
            throw OpenQuote(line + 1);
        }

        if (text.IsInLine && _lastLine == line && columns[_namedColumns - 1] is { Texts: null } last
            && columns.All(column => column?.Texts is null)
            && (_lastCell.LooksCut || last.FirstWord is { Row: > 0, Text: [.., '-' or '+' or 'e' or 'E'] } word
                && word.Row == Count - 1))
        {
            (Count, CutLineNumber) = (Count - 1, line);
        }
    }

    private void Take(SepReader.Row row, int line)
    {
        ReadOnlySpan<char> text = row.Span;
        if (text.ContainsAny('\n', '\r'))
        {
            throw OpenQuote(line);
        }

        int cellCount = row.ColCount, filledCells = cellCount;
        while (filledCells > 0 && CellParser.Bare(row[filledCells - 1].Span).Trim("\0\u001A").IsEmpty)
        {
            filledCells--;
        }

        if (filledCells == 0 || (!char.IsAsciiDigit(text[0]) && IsRemark(text, cellCount)))
        {
            return;
        }

        if (CutLineNumber is { } shortLine)
        {
            throw new InputException($"{path}, line {shortLine}: fewer cells than the {_namedColumns} of the header.");
        }

        if (header.Separator == ' ')
        {
            cellCount = filledCells = LocateSpacedCells(row, filledCells);
        }

        if (filledCells > columns.Length)
        {
            throw new InputException(
                $"{path}, line {line}: more cells than the {_namedColumns} of the header. "
                + "With decimal commas, separate the columns by semicolons.");
        }

        if (cellCount < _namedColumns)
        {
            CutLineNumber = line;
            return;
        }

        Add(row, cellCount, line);
    }

    private void Add(SepReader.Row row, int cellCount, int line)
    {
        if (Count == Limits.Rows)
        {
            throw new InputException($"{path} has more than {Limits.Rows} rows, which is the limit; split it.");
        }

        if (line != _lastLine + 1)
        {
            _jumps.Add((Count, line));
        }

        foreach (int index in _wanted)
        {
            NumberColumn column = columns[index]!;
            ReadOnlySpan<char> cell = index < cellCount ? row[_cells[index]].Span : [];
            column.Add(_parser.Parse(cell, column, Count));
            column.Texts?.Add(CellParser.Bare(cell).ToString().Replace("\"\"", "\""));
        }

        _hasPoints = _hasPoints || row.Span.Contains('.');
        _lastCell.Add(row[_cells[_namedColumns - 1]].Span.Trim());
        (_lastLine, Count) = (line, Count + 1);
    }

    /// <summary>A run of spaces stands for empty cells if the row then fits the header, and else for one gap.</summary>
    private int LocateSpacedCells(SepReader.Row row, int filledCells)
    {
        bool isPadded = filledCells > columns.Length;
        int count = 0;
        for (int cell = 0; cell < (isPadded ? filledCells : Math.Min(row.ColCount, columns.Length)); cell++)
        {
            if ((!isPadded || !row[cell].Span.IsEmpty) && count++ < columns.Length)
            {
                _cells[count - 1] = cell;
            }
        }

        return count;
    }

    /// <summary>A comment, or a line of the header again, as where files were joined.</summary>
    private bool IsRemark(ReadOnlySpan<char> text, int cellCount)
    {
        // A whole row that starts with #N/A is a spreadsheet's error, and must not vanish as a comment.
        if (text.StartsWith("# ") || text.StartsWith("//") || (text.StartsWith('#') && cellCount < _namedColumns))
        {
            return true;
        }

        foreach (string line in header.Lines)
        {
            if (text.TrimStart('\uFEFF').SequenceEqual(line))
            {
                return true;
            }
        }

        return false;
    }

    private InputException OpenQuote(int line) =>
        new($"{path}, line {line}: a quote is not closed on its line; remove it.");
}
