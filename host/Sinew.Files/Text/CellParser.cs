using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Sinew.Files.Text;

/// <summary>Turns a table's cells into numbers, and learns from them which decimal mark it has.</summary>
/// <param name="statedMark">The decimal mark, if the user has said which it is.</param>
internal sealed partial class CellParser(char? statedMark)
{
    private const int LongestNumber = 400;

    private static readonly string[] Dates =
        ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy/MM/dd HH:mm:ss.FFFFFFFK"];

    /// <summary>A point, until a cell can only be read with a decimal comma.</summary>
    public char Mark { get; private set; } = statedMark ?? '.';

    /// <summary>NaN for an empty cell, and for one that is no number, which the column is told of.</summary>
    public double Parse(ReadOnlySpan<char> cell, NumberColumn column, int row) =>
        TryParse(cell, Mark, out double value) ? value : ParseUnusual(Bare(cell), column, row);

    public static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell) =>
        cell.Trim() is ['"', .. var quoted, '"'] ? quoted.Trim() : cell.Trim();

    private static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        return cell is [(>= '0' and <= '9') or '-', ..] and [.., >= '0' and <= '9']
            && FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
            && used == cell.Length && double.IsFinite(value);
    }

    /// <summary>Unix time, in UTC where no zone is given; or for a time of day, the time since midnight.</summary>
    private static double? SecondsOf(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> text = cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell;
        CultureInfo plain = CultureInfo.InvariantCulture;
        return DateTimeOffset.TryParseExact(text, Dates, plain, DateTimeStyles.AssumeUniversal, out var at)
            ? (at - DateTimeOffset.UnixEpoch).TotalSeconds
            : text.Count(':') == 2 && text.IndexOf(':') <= 2 && TimeOnly.TryParse(text, plain, out TimeOnly ofDay)
            ? ofDay.ToTimeSpan().TotalSeconds
            : null;
    }

    private double ParseUnusual(ReadOnlySpan<char> cell, NumberColumn column, int row)
    {
        if (TryParse(cell, Mark, out double value))
        {
            return value;
        }

        if (cell.IsEmpty || NoValue().IsMatch(cell))
        {
            return double.NaN;
        }

        if (column.IsTime && cell.Contains(':') && SecondsOf(cell) is { } timeS)
        {
            return timeS;
        }

        char mark = MarkOf(cell, column, row);
        bool isGrouped = (mark == '.' ? GroupedWithPoint() : GroupedWithComma()).IsMatch(cell);
        Span<char> plain = stackalloc char[Math.Min(cell.Length, LongestNumber)];
        int length = 0;
        foreach (char letter in cell[..plain.Length])
        {
            if (!isGrouped || letter == mark || letter is not (',' or '.' or '\'' or ' ' or '\u00A0' or '\u202F'))
            {
                plain[length++] = letter == mark ? '.' : letter == '−' ? '-' : letter == '.' ? '?' : letter;
            }
        }

        if (cell.Length <= LongestNumber && !cell.Contains('\0')
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value))
        {
            Mark = mark == ',' && (isGrouped || !OneGroup().IsMatch(cell)) ? mark : Mark;
            return value;
        }

        column.FirstWord ??= (row, cell[..Math.Min(cell.Length, 40)].ToString());
        return double.NaN;
    }

    private char MarkOf(ReadOnlySpan<char> cell, NumberColumn column, int row)
    {
        int last = cell.LastIndexOfAny('.', ',');
        if (statedMark is not null || last < 0)
        {
            return Mark;
        }

        if (cell.Count(cell[last]) > 1)
        {
            return cell[last] == ',' ? '.' : ',';
        }

        if (cell[last] != Mark && OneGroup().IsMatch(cell))
        {
            column.FirstGrouped ??= (row, cell.ToString());
        }
        else if (cell[last] != Mark && cell.IndexOfAny('.', ',') == last)
        {
            column.HasPlainMark = true;
        }

        return cell[last];
    }

    [GeneratedRegex(@"^([-+]?nan(\(ind\))?|n/?a|null)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoValue();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}([,' \u00A0\u202F]\d{3})+(\.\d*)?$")]
    private static partial Regex GroupedWithPoint();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}([.' \u00A0\u202F]\d{3})+(,\d*)?$")]
    private static partial Regex GroupedWithComma();
}
