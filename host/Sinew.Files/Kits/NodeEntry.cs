using System.Globalization;
using System.Text.Json.Serialization;
using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Kits;

/// <summary>One node as kit files and recordings store it. What is wrong with it is a <see cref="FormatException"/>.</summary>
internal sealed record NodeEntry(
    string? Id = null,
    string? Segment = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] InsoleEntry? Insole = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] CalibrationEntry? Calibration = null)
{
    public static NodeEntry From(NodePlacement node) => new(
        node.IdText,
        node.Segment.Name,
        node.Insole is { } layout ? InsoleEntry.From(layout) : null,
        node.Calibration is { } calibration ? CalibrationEntry.From(calibration) : null);

    public NodePlacement ToPlacement()
    {
        Segment segment = Motion.Body.Segment.FromName(Segment ?? "") ?? throw new FormatException(
            $"\"{Segment}\" is no segment; use pelvis, trunk, head, or with _l or _r: "
            + "thigh, shank, foot, upper_arm, forearm, hand, insole.");
        string digits = string.Concat((Id ?? "").Trim().Split(':', '-'));
        if (digits.Length != 2 * WireFormat.NodeIdBytes
            || !long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out long id))
        {
            throw new FormatException($"the id of {segment} must be its board's MAC address, twelve hexadecimal digits.");
        }

        return segment.Part == BodyPart.Insole != Insole is not null
            ? throw new FormatException($"{segment}: an insole node needs an \"insole\" layout, and no other may have one.")
            : new NodePlacement(id, segment, Insole?.ToLayout(segment)) { Calibration = Calibration?.ToCalibration(segment) };
    }
}

internal sealed record InsoleEntry(double LengthM, double Scale, CellEntry?[]? Cells)
{
    public static InsoleEntry From(InsoleLayout layout) => new(
        layout.LengthM, layout.Scale, [.. layout.Cells.Select(cell => new CellEntry(cell.ForwardM, cell.LeftM, [.. cell.CubicN]))]);

    public InsoleLayout ToLayout(Segment segment) =>
        LengthM is not (>= 0.1 and <= 0.4) ? throw new FormatException($"{segment}: length_m must be from 0.1 to 0.4 metres.")
        : Scale is not (> 0 and <= 100) ? throw new FormatException($"{segment}: scale must be above 0 and at most 100.")
        : Cells is not { Length: > 0 and <= WireFormat.MaxCells } ? throw new FormatException($"{segment}: an insole has 1 to 24 cells.")
        : new InsoleLayout(LengthM, Scale, [.. Cells.Select((cell, index) =>
            cell is { ForwardM: >= 0 and var forwardM, LeftM: { } leftM, CubicN.Length: 4 }
            && forwardM <= LengthM && Math.Abs(leftM) <= LengthM / 2 && cell.CubicN.All(double.IsFinite)
                ? new InsoleCell(forwardM, leftM, cell.CubicN)
                : throw new FormatException(
                    $"{segment}, cell {index + 1}: forward_m and left_m must lie on the insole, in metres, and cubic_n has four numbers."))]);
}

internal sealed record CellEntry(double? ForwardM, double? LeftM, double[]? CubicN);

internal sealed record CalibrationEntry(TriadEntry? Gyro, TriadEntry? Accel, TriadEntry? Mag)
{
    public static CalibrationEntry From(ImuCalibration calibration) =>
        new(TriadEntry.From(calibration.Gyro), TriadEntry.From(calibration.Accel), TriadEntry.From(calibration.Mag));

    public ImuCalibration ToCalibration(Segment segment) => new(Triad(Gyro, segment), Triad(Accel, segment), Triad(Mag, segment));

    private static TriadCalibration Triad(TriadEntry? entry, Segment segment) => entry switch
    {
        null => TriadCalibration.Identity(),
        { Matrix: { Length: 9 } matrix, Bias: { Length: 3 } bias } when matrix.Concat(bias).All(value => Math.Abs(value) < 1e6) =>
            new TriadCalibration([.. matrix, .. bias]),
        _ => throw new FormatException($"{segment}: a calibration has a matrix of nine numbers, row by row, and a bias of three."),
    };
}

internal sealed record TriadEntry(float[]? Matrix, float[]? Bias)
{
    public static TriadEntry From(TriadCalibration triad) => new(triad.Parameters()[..9], triad.Parameters()[9..]);
}
