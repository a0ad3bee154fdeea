using System.Globalization;
using nietras.SeparatedValues;
using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

/// <summary>Writes results as CSV. What is unknown stays empty.</summary>
internal static class TableWriter
{
    private static readonly string[] Formats = [.. Enumerable.Range(0, 16).Select(decimals => $"F{decimals}")];

    /// <summary>Writes <c>t</c>, the columns and, if the table has them, <c>flags</c>.</summary>
    public static void Write(string path, ResultTable table, CancellationToken cancellation = default)
    {
        using var drafts = new DraftFiles(inputs: [], cancellation);
        drafts.Write(path, file => Write(file, table));
        drafts.Commit();
    }

    internal static void Write(Stream file, ResultTable table)
    {
        using var rows = new TextRows(file, ',');
        IEnumerable<string> names = table.Columns.Select(column => column.Name).Prepend("t");
        rows.Lines(string.Join(',', table.Flags is null ? names : names.Append("flags")));
        IReadOnlyList<double>[] columns = [.. table.Columns.Select(column => column.Values)];
        for (int row = 0; row < table.TimeS.Length; row++)
        {
            rows.Exact(Math.Round(table.TimeS[row], 9));
            foreach (IReadOnlyList<double> values in columns)
            {
                rows.Rounded(values[row], table.Decimals);
            }

            if (table.Flags is { } flags)
            {
                rows.Exact((int)flags[row]);
            }

            rows.EndRow();
        }
    }

    /// <summary>A list without rows still has its header.</summary>
    internal static void Write(Stream file, ListTable list)
    {
        using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
        using SepWriter rows = new Sep(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        rows.Header.Add([.. list.Columns.Select(column => column.Name)]);
        rows.Header.Write();
        for (int index = 0; index < list.RowCount; index++)
        {
            using SepWriter.Row row = rows.NewRow();
            foreach (ListColumn column in list.Columns)
            {
                if (column.Numbers is { } numbers)
                {
                    SetNumber(row[column.Name], numbers[index], column.Decimals);
                }
                else
                {
                    row[column.Name].Set(AsText(column.Words![index]));
                }
            }
        }
    }

    /// <summary>A spreadsheet would run a cell that starts like a formula.</summary>
    internal static string? AsText(string? text) => text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    private static void SetNumber(SepWriter.Col cell, double value, int decimals)
    {
        Span<char> digits = stackalloc char[40];

        // Adding zero turns the -0.000 of a tiny negative value into 0.000.
        double rounded = Math.Round(value, decimals) + 0.0;
        rounded.TryFormat(digits, out int length, Formats[decimals], CultureInfo.InvariantCulture);
        cell.Set(double.IsFinite(rounded) ? digits[..length] : []);
    }
}
