using System.Globalization;
using System.Net;
using System.Net.Sockets;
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
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Address = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] InsoleEntry? Insole = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] CalibrationEntry? Calibration = null)
{
    public static NodeEntry From(NodePlacement node) => new(
        node.IdText,
        node.Segment?.Name,
        node.Address?.ToString(),
        node.Insole is { } layout ? InsoleEntry.From(layout) : null,
        node.Calibration is { } calibration ? CalibrationEntry.From(calibration) : null);

    public NodePlacement ToPlacement()
    {
        Segment? segment = Segment is null ? null : Motion.Body.Segment.FromName(Segment) ?? throw new FormatException(
            $"\"{Segment}\" is no segment; use null, pelvis, trunk, head, or with _l or _r: "
            + "thigh, shank, foot, upper_arm, forearm, hand, insole.");
        string digits = string.Concat((Id ?? "").Split(':', '-', '–', ' ', '\u00A0'));
        string name = segment?.Name ?? $"node \"{Id}\"";
        Require(
            digits.Length == 2 * WireFormat.NodeIdBytes && digits.All(char.IsAsciiHexDigit),
            $"the id of {name} must be its board's MAC address, twelve hexadecimal digits.");
        Require(
            segment is null || (segment.Value.Part == BodyPart.Insole) == (Insole is not null),
            $"{name}: an insole node needs an \"insole\" layout, and no other may have one.");

        // The parser alone would read 192.168.1 as 192.168.0.1, and 020 as octal.
        IPAddress? address = null;
        Require(
            Address is null
                || (IPAddress.TryParse(Address, out address) && address.AddressFamily == AddressFamily.InterNetwork
                    && address.ToString() == Address),
            $"{name}: address must be an IPv4 address without leading zeros, such as 192.168.1.20.");
        long id = long.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        return new NodePlacement(id, segment, Insole?.ToLayout(name))
        {
            Calibration = Calibration?.ToCalibration(name),
            Address = address,
        };
    }
}
