using System.Globalization;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;

namespace Sinew.Files.Import;

/// <summary>What the first rows of a table tell where its header does not.</summary>
internal static class FirstRows
{
    private const string DeviceColumn = "^((device|sensor|node|imu)(_?(name|id))?|(mac_?)?address|mac|segment)$";
    private const int FewestReturns = 3;

    /// <summary>
    /// Whether what passes for a DOT's file is one of MT Manager without its title lines. A DOT stamps every row, in
    /// microseconds; MT Manager leaves that column empty, or counts at 10 kHz.
    /// </summary>
    public static bool AreMtManagers(SensorLayout dot, string[] lines)
    {
        ColumnGroup? stamps = dot.Groups.FirstOrDefault(group => group.Quantity == Quantity.Time);
        string[] cells = stamps is null ? [] : Cells(dot.Header, lines, stamps.Indexes[0]);
        double[] ticks = [.. cells.Select(cell =>
            uint.TryParse(cell, CultureInfo.InvariantCulture, out uint tick) ? tick : double.NaN)];
        return (cells.Length > 0 && cells.All(cell => cell.Length == 0 || Patterns.Has(cell, "^nan$")))
            || 1e6 / Timing.TypicalStepS(ticks) >= dot.Maker.FastestHz;
    }

    /// <summary>Refuses a table in which several devices take turns, as it would read as one that shakes.</summary>
    public static void CheckOneDevice(SensorLayout layout)
    {
        foreach (ColumnLabel label in
            ColumnLabel.In(layout.Header).Where(each => Patterns.Has(each.Name, DeviceColumn)))
        {
            string[] cells = Cells(layout.Header, TextFile.Read(layout.Path, TextFile.FirstLines), label.Index);
            cells = [.. cells.Where(cell => cell.Length > 0)];
            string[] turns = [.. cells.Where((cell, row) => row == 0 || cell != cells[row - 1])];
            string[] devices = [.. turns.Distinct()];
            if (turns.Length >= FewestReturns * devices.Length && devices is [var first, var second, ..])
            {
                throw new InputException($"{layout.Path}: rows of \"{first}\" and \"{second}\" take turns, by column "
                    + $"{label.Text}; give each device a file of its own, or remove that column if they are one.");
            }
        }
    }

    private static string[] Cells(TableHeader header, string[] lines, int column) =>
    [
        .. from line in lines.Skip(header.Lines.Length)
           where line.Any(char.IsAsciiDigit)
           let cells = header.Separator == ' ' ? line.Trim().Split(' ') : TableHeader.Cells(line, header.Separator)
           select cells.ElementAtOrDefault(column) ?? "",
    ];
}
