using System.Text.RegularExpressions;
using Sinew.Files.Text;

namespace Sinew.Files.Import;

/// <summary>
/// A column's label taken apart: <c>Gyro X (°/s)</c> has the name <c>Gyro_X</c> and the unit <c>deg/s</c>.
/// </summary>
/// <param name="Unit">Null if neither the label nor a row of units gives one.</param>
internal sealed partial record ColumnLabel(int Index, string Text, string Name, string? Unit)
{
    private const int LongestLabel = 200;

    public static ColumnLabel[] In(TableHeader header) =>
        [.. header.Labels.Select((text, index) => Of(index, text, header.UnitRow.ElementAtOrDefault(index) ?? ""))];

    private static ColumnLabel Of(int index, string text, string unitBelow)
    {
        (string name, string unit) =
            (text.Length > LongestLabel ? "" : text, unitBelow.Length > LongestLabel ? "" : unitBelow);
        if (Bracketed().Match(name) is { Success: true } bracketed)
        {
            (name, unit) = (name[..bracketed.Index], bracketed.Value);
        }
        else if (Suffix().Matches(name).FirstOrDefault(suffix => Units.IsKnown(Units.Plain(suffix.Groups[1].Value)))
            is { Index: > 0 } suffix && !name.EndsWith("_t", StringComparison.OrdinalIgnoreCase))
        {
            (name, unit) = (name[..suffix.Index], suffix.Groups[1].Value);
        }

        unit = Units.Plain(unit);
        bool isUnitless = unit is "" or "-" or "number" or "no_units" || unit.Contains("hh:mm");
        return new(index, text, Signs().Replace(name, "_").Trim('_'), isUnitless ? null : unit);
    }

    /// <summary>Digits alone in brackets are an index, as in <c>Mat[1][2]</c>.</summary>
    [GeneratedRegex(@"(\((?!\d+\))([^()]|\([^()]*\))*\)|\[(?!\d+\])[^\[\]]*\])$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[_ ](?=([^_ ]+)$)")]
    private static partial Regex Suffix();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Signs();
}
