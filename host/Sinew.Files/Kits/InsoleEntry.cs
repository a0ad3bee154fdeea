using System.Text.Json.Serialization;
using Sinew.Core.Wire;
using Sinew.Motion.Forces;
using static Sinew.Files.Kits.EntryChecks;

namespace Sinew.Files.Kits;

internal sealed record CellEntry(
    double? ForwardM,
    double? LeftM,
    double[]? CubicN,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? AreaCm2 = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Dead = false);

/// <summary>An insole's layout, in a kit file or in a file of its own.</summary>
internal sealed record InsoleEntry(double LengthM, double? Scale, CellEntry?[]? Cells = null)
{
    public const int NewestVersion = 1;

    private const int MostCellsOfTable = 500;

    /// <summary>Of a file of its own, where it is optional. In a kit, the kit's holds.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Version { get; init; }

    public static InsoleEntry From(InsoleLayout layout) => new(
        layout.LengthM,
        layout.Scale,
        [.. layout.Cells.Select(
            cell => new CellEntry(cell.ForwardM, cell.LeftM, [.. cell.CubicN], Dead: cell.IsDead))]);

    /// <param name="isOnNode">A node has few inputs, and reads no pressures.</param>
    public InsoleLayout ToLayout(string owner, bool isOnNode = true)
    {
        int mostCells = isOnNode ? WireFormat.MaxCells : MostCellsOfTable;
        double? scale = isOnNode ? Scale : Scale ?? 1;
        Require(LengthM is >= 0.1 and <= 0.4, $"{owner}: length_m must be from 0.1 to 0.4 metres.");
        Require(scale is > 0 and <= 100, $"{owner}: scale must be above 0 and at most 100.");
        Require(Cells?.Length > 0 && Cells.Length <= mostCells, $"{owner}: an insole has 1 to {mostCells} cells.");
        return new(LengthM, scale.Value,
            [.. Cells.Select((cell, index) => ToCell(cell, $"{owner}, cell {index + 1}", isOnNode))]);
    }

    private InsoleCell ToCell(CellEntry? cell, string name, bool isOnNode)
    {
        (double forwardM, double leftM) = (cell?.ForwardM ?? double.NaN, cell?.LeftM ?? double.NaN);
        Require(
            cell is not null && forwardM >= 0 && forwardM <= LengthM && Math.Abs(leftM) <= LengthM / 2,
            $"{name}: forward_m and left_m must lie on the insole, in metres.");
        if (cell.AreaCm2 is null)
        {
            Require(
                cell.CubicN is { Length: 4 } && cell.CubicN.All(double.IsFinite),
                $"{name}: cubic_n needs 4 numbers{(isOnNode ? "" : ", or give area_cm2 for pressures in kPa")}.");
        }
        else
        {
            Require(
                !isOnNode && cell.CubicN is null, $"{name}: area_cm2 is for tables of pressures, in place of cubic_n.");
            Require(
                cell.AreaCm2 is >= 0.05 and <= 200, $"{name}: area_cm2 must be from 0.05 to 200 square centimetres.");
        }

        return new InsoleCell(forwardM, leftM, cell.CubicN ?? []) { AreaCm2 = cell.AreaCm2, IsDead = cell.Dead };
    }
}
