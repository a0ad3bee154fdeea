using Sinew.Files.Text;

namespace Sinew.Files.Import;

/// <summary>Gives each number a label of its own where a header does not.</summary>
internal static class StackedHeaders
{
    /// <summary>Null for any other header.</summary>
    public static TableHeader? In(string[] lines) => OfOpenSim(lines) ?? OfApdm(lines) ?? OfShimmer(lines);

    /// <summary>A cell holds a whole quaternion.</summary>
    private static TableHeader? OfOpenSim(string[] lines)
    {
        int end = Array.FindIndex(lines, line => line.Trim().Equals("endheader", StringComparison.OrdinalIgnoreCase));
        int names = end < 0 ? -1 : Array.FindIndex(lines, end + 1, line => !string.IsNullOrWhiteSpace(line));
        if (names < 0 || !lines[..end].Any(line => Patterns.Has(line, @"datatype\s*=\s*quaternion")))
        {
            return null;
        }

        char separator = lines[names].Contains('\t') ? '\t' : ' ';
        string[] cells = TableHeader.Cells(lines[names].Trim(), separator);
        string[] labels = [cells[0], .. cells[1..].SelectMany(_ => "wxyz", (sensor, part) => $"{sensor}/{part}")];
        return new(labels, separator, lines[..(names + 1)]) { HasListsInCells = true };
    }

    /// <summary>
    /// Three rows name the sensors, their channels and the axes. A sensor's name stands three cells into its columns.
    /// </summary>
    private static TableHeader? OfApdm(string[] lines)
    {
        const string Sign = "Format=7";
        if (lines is not [{ Length: > 8 } first, _, _, ..]
            || !first.StartsWith(Sign, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        char separator = first[Sign.Length] is ';' or '\t' ? first[Sign.Length] : ',';
        string[][] rows = [.. lines[..3].Select(line => TableHeader.Cells(line, separator))];
        string Cell(int row, int column) => rows[row].ElementAtOrDefault(column) ?? "";
        string[] labels = new string[Math.Max(rows[1].Length, rows[2].Length)];
        (string sensor, string channel) = ("", "");
        for (int column = 0; column < labels.Length; column++)
        {
            sensor = Patterns.Has(Cell(1, column), "^accel") ? Cell(0, column + 3) : sensor;
            channel = Cell(1, column).Length > 0 ? Cell(1, column) : channel;
            labels[column] = Cell(2, column).Length > 0 ? $"{sensor}/{channel}/{Cell(2, column)}" : Cell(1, column);
        }

        return new(labels, separator, lines[..3]);
    }

    /// <summary>Between the names and the units, a row says which columns are calibrated.</summary>
    private static TableHeader? OfShimmer(string[] lines)
    {
        int kinds = Array.FindIndex(lines, line => Patterns.Has(line, @"^(\W*\b(cal|uncal|raw)\b){3}"));
        if (kinds < 1 || kinds + 1 == lines.Length)
        {
            return null;
        }

        char separator = "\t;,|".MaxBy(each => lines[kinds].AsSpan().Count(each));
        string[] Row(int line) => TableHeader.Cells(lines[line], separator);
        string[] labels = [.. Row(kinds - 1).Zip(Row(kinds), (name, kind) => $"{name} {kind}".Trim())];
        return new(labels, separator, lines[..(kinds + 2)]) { UnitRow = Row(kinds + 1) };
    }
}
