using System.Globalization;
using System.Text.RegularExpressions;
using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>A table's row of column names, the separator found in it, and what stands around it.</summary>
/// <param name="Labels">The names as they are written.</param>
/// <param name="Lines">Every line above the data: title lines, the names, and any row of units.</param>
internal sealed partial record TableHeader(string[] Labels, char Separator, string[] Lines)
{
    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    /// <summary>In lower case.</summary>
    public string[] Names { get; } = [.. Labels.Select(label => label.ToLowerInvariant())];

    /// <summary>The start of each line above the data, which is where makers put keys and their values.</summary>
    public string Title => string.Join('\n', Lines.Select(line => line[..Math.Min(line.Length, 200)]));

    /// <summary>The cells of a row of units under the names; none if there is no such row.</summary>
    public string[] UnitRow { get; init; } = [];

    /// <summary>Whether commas part the numbers within a cell, each of which has a label of its own.</summary>
    public bool HasListsInCells { get; init; }

    public static TableHeader Find(string path, string keyColumn) =>
        TextFile.Read(path, text => FindAny(text, [keyColumn])) ?? throw new InputException(
            $"{path} has no header row with a column named {keyColumn}; "
            + "columns are separated by commas, semicolons or tabs.");

    /// <summary>Null if no line names any of these.</summary>
    public static TableHeader? FindAny(TextReader text, string[] keyColumns) =>
        Candidates(TextFile.FirstLines(text)).FirstOrDefault(header => header.Names.Any(keyColumns.Contains));

    /// <summary>Each way to take one of the lines for the header, the likeliest first.</summary>
    public static IEnumerable<TableHeader> Candidates(string[] lines) =>
        from line in lines.Take(Limits.TitleLines).Select((text, index) => (Text: text.Trim(' '), Index: index))
        where line.Text.Any(char.IsLetter)
        orderby line.Text[0] is '#' or '%' // NumPy writes the header as a comment, but a true header comes first.
        let names = line.Text.TrimStart('#', '%')
        from separator in Separators.Where(names.Contains).OrderByDescending(each => names.AsSpan().Count(each))
            .DefaultIfEmpty(',').Append(' ')
        let labels = Cells(names, separator)
        where labels.Count(IsNumber) * 2 <= labels.Length
        let header = WithUnitRow(new TableHeader(labels, separator, lines[..(line.Index + 1)]), lines)
        where separator != ' ' || IsAboveSpacedNumbers(header, lines)
        select header;

    /// <summary>No more than it takes to see that there are too many.</summary>
    public static string[] Cells(string line, char separator) =>
    [
        .. (separator == ' ' ? SplitAtSpaces(line) : Split(line, separator)).Take(Limits.Columns + 1).Select(Unquoted),
    ];

    private static IEnumerable<string> SplitAtSpaces(string line)
    {
        for (Match cell = SpacedCell().Match(line); cell.Success; cell = cell.NextMatch())
        {
            yield return cell.Value;
        }
    }

    private static IEnumerable<string> Split(string line, char separator)
    {
        bool heedsQuotes = line.AsSpan().Count('"') % 2 == 0, isQuoted = false;
        int start = 0;
        for (int at = 0; at < line.Length; at++)
        {
            isQuoted ^= heedsQuotes && line[at] == '"';
            if (line[at] == separator && !isQuoted)
            {
                yield return line[start..at];
                start = at + 1;
            }
        }

        yield return line[start..];
    }

    private static string Unquoted(string cell) => cell.Trim().Trim('"', '\uFEFF').Trim();

    private static bool IsNumber(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsUnit(string cell) => cell == "-" || (cell.Length < 20 && Units.IsKnown(Units.Plain(cell)));

    private static TableHeader WithUnitRow(TableHeader header, string[] lines)
    {
        int next = Array.FindIndex(lines, header.Lines.Length, line => line.Any(char.IsLetterOrDigit));
        string[] cells = next < 0 ? [] : Cells(lines[next], header.Separator);
        return !cells.Any(IsNumber) && cells.Count(IsUnit) > 1
            ? header with { UnitRow = cells, Lines = lines[..(next + 1)] }
            : header;
    }

    // Any title has spaces, so they count as separators only above a row of numbers.
    private static bool IsAboveSpacedNumbers(TableHeader header, string[] lines) =>
        Cells(lines.Skip(header.Lines.Length).FirstOrDefault(line => line.Any(char.IsDigit)) ?? "", ' ')
            is { Length: > 1 } cells && cells.Count(IsNumber) * 2 > cells.Length;

    /// <summary>A word or a quoted phrase, with the unit that may follow it.</summary>
    [GeneratedRegex(@"""[^""]*""|\S+( [(\[]\S*)?")]
    private static partial Regex SpacedCell();
}
