using Sinew.Core.Wire;
using Sinew.Motion.Forces;
using static Sinew.Files.Kits.EntryChecks;

namespace Sinew.Files.Kits;

internal sealed record CellEntry(double? ForwardM, double? LeftM, double[]? CubicN);

internal sealed record InsoleEntry(double LengthM, double Scale, CellEntry?[]? Cells)
{
    public static InsoleEntry From(InsoleLayout layout) => new(
        layout.LengthM,
        layout.Scale,
        [.. layout.Cells.Select(cell => new CellEntry(cell.ForwardM, cell.LeftM, [.. cell.CubicN]))]);

    public InsoleLayout ToLayout(string node)
    {
        Require(LengthM is >= 0.1 and <= 0.4, $"{node}: length_m must be from 0.1 to 0.4 metres.");
        Require(Scale is > 0 and <= 100, $"{node}: scale must be above 0 and at most 100.");
        Require(Cells is { Length: > 0 and <= WireFormat.MaxCells }, $"{node}: an insole has 1 to 24 cells.");
        return new(LengthM, Scale, [.. Cells.Select((cell, index) => ToCell(cell, $"{node}, cell {index + 1}"))]);
    }

    private InsoleCell ToCell(CellEntry? cell, string name)
    {
        (double forwardM, double leftM) = (cell?.ForwardM ?? double.NaN, cell?.LeftM ?? double.NaN);
        Require(
            forwardM >= 0 && forwardM <= LengthM && Math.Abs(leftM) <= LengthM / 2,
            $"{name}: forward_m and left_m must lie on the insole, in metres.");
        Require(cell?.CubicN is { Length: 4 } && cell.CubicN.All(double.IsFinite), $"{name}: cubic_n needs 4 numbers.");
        return new InsoleCell(forwardM, leftM, cell.CubicN);
    }
}
