using System.Text.Json;
using Sinew.Files.Disk;
using Sinew.Files.Kits;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;

namespace Sinew.Files.Tables;

/// <summary><c>insole_l.csv</c>, with <c>t,p1,p2,...</c>, and the layout that says what those cells are.</summary>
internal static class InsoleTable
{
    private const string LayoutForBoth = "insole.json";

    // Three times what the ball of a sprinter's foot feels.
    private const double MostPressureKpa = 3000;

    /// <summary>Null if nothing says where the cells lie.</summary>
    public static InsoleTrack? From(NumberTable table, double[] timeS, Segment insole)
    {
        int count = table.ColumnNames.Count(name => name is ['p', _, ..] && name[1..].All(char.IsAsciiDigit));
        if (LayoutFor(table.Path, insole, count) is not { } layout)
        {
            return null;
        }

        double[][] readings = [.. Enumerable.Range(1, count).Select(cell => table[$"p{cell}"])];
        var scans = new CellScans(insole.Side, layout, timeS.Length);
        foreach ((int row, double atS) in timeS.Index())
        {
            scans.Add(atS, layout, cell =>
                readings[cell][row] > MostPressureKpa && layout.Cells[cell] is { AreaCm2: not null, IsDead: false }
                ? throw table.ErrorAt(
                    row, $"p{cell + 1} is too high for kPa; convert it, or describe the cells in {insole}.json.")
                : readings[cell][row]);
        }

        return scans.ToTrack();
    }

    private static InsoleLayout? LayoutFor(string tablePath, Segment insole, int count)
    {
        string? own = Folder.Beside(tablePath, $"{insole}.json");
        if ((own ?? Folder.Beside(tablePath, LayoutForBoth)) is not { } path)
        {
            return count == 16 ? InsoleLayout.SixteenPressures(insole.Side) : null;
        }

        InsoleLayout layout = ReadLayout(path);
        return layout.Cells.Count != count
            ? throw new InputException($"{path} describes {layout.Cells.Count} cells, but {tablePath} has {count}.")
            : own is null && insole.Side == Side.Right ? layout.Mirrored() : layout;
    }

    private static InsoleLayout ReadLayout(string path) => Json.ReadFile(
        path,
        "A layout has the numbers length_m and scale, and a list of cells.",
        text =>
        {
            FormatVersion.Of(text, "insole layout", InsoleEntry.NewestVersion);
            return (JsonSerializer.Deserialize<InsoleEntry>(text, Json.Options) ?? new(0, null))
                .ToLayout("the layout", isOnNode: false);
        });
}
