using System.Globalization;
using nietras.SeparatedValues;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

public static class TableWriter
{
    /// <summary>
    /// Writes <c>t</c>, the columns and, if the table has them, <c>flags</c>. What is unknown stays empty.
    /// </summary>
    public static void Write(string path, ResultTable table) => OutputFile.Replace(path, text =>
    {
        using SepWriter rows = new Sep(',')
            .Writer(options => options with { CultureInfo = CultureInfo.InvariantCulture })
            .To(text, leaveOpen: true);
        string format = $"F{table.Decimals}";
        Span<char> digits = stackalloc char[400];
        for (int index = 0; index < table.TimeS.Length; index++)
        {
            using SepWriter.Row row = rows.NewRow();
            row["t"].Format(Math.Round(table.TimeS[index], 9));
            foreach (ResultColumn column in table.Columns)
            {
                // Adding zero turns the -0.000 of a tiny negative value into 0.000.
                double value = Math.Round(column.Values[index], table.Decimals) + 0.0;
                value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
                row[column.Name].Set(double.IsFinite(value) ? digits[..length] : []);
            }

            if (table.Flags is { } flags)
            {
                row["flags"].Format((int)flags[index]);
            }
        }
    });
}
