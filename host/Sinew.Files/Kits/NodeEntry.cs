using System.Globalization;
using System.Text.Json.Serialization;
using Sinew.Core.Wire;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using static Sinew.Files.Kits.EntryChecks;

namespace Sinew.Files.Kits;

/// <summary>One node as kit files and recordings store it.</summary>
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
        Require(
            digits.Length == 2 * WireFormat.NodeIdBytes && digits.All(char.IsAsciiHexDigit),
            $"the id of {segment} must be its board's MAC address, twelve hexadecimal digits.");
        Require(
            (segment.Part == BodyPart.Insole) == (Insole is not null),
            $"{segment}: an insole node needs an \"insole\" layout, and no other may have one.");
        long id = long.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        return new NodePlacement(id, segment, Insole?.ToLayout(segment))
        {
            Calibration = Calibration?.ToCalibration(segment),
        };
    }
}
