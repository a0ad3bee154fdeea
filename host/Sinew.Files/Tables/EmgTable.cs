using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors.LegMovements;

namespace Sinew.Files.Tables;

/// <summary>Leg movements scored from EMG: <c>start,end</c> in seconds, and optionally <c>side</c>.</summary>
public static class EmgTable
{
    private const string SideColumn = "side";

    public static IReadOnlyList<EmgEvent> Read(string path)
    {
        NumberTable table = NumberTable.Read(path, keyColumn: "start", textColumns: [SideColumn]);
        if (table.CutLineNumber is { } line)
        {
            throw new InputException($"{path}, line {line}: fewer cells than the header has.");
        }

        (double[] startS, double[] endS) = (table["start"], table["end"]);
        return [.. Enumerable.Range(0, table.RowCount).Select(row => endS[row] >= startS[row]
            ? new EmgEvent(startS[row], endS[row], SideOf(table, row))
            : throw table.ErrorAt(row, "an event needs a start, and an end that is not before it, in seconds."))];
    }

    private static Side SideOf(NumberTable table, int row) =>
        (table.Has(SideColumn) ? table.Text(SideColumn)[row] : "").ToLowerInvariant() switch
        {
            "l" or "left" => Side.Left,
            "r" or "right" => Side.Right,
            "" or "both" => Side.None,
            _ => throw table.ErrorAt(row, "the side must be l, r, left, right, both or empty."),
        };
}
