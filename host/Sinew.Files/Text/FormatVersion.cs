using System.Text.Json;
using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Sinew.Files.Text;

/// <summary>The <c>version</c> of a JSON file that users keep.</summary>
internal static class FormatVersion
{
    /// <summary>Ask before reading the rest: a newer file may have fields that this release would refuse.</summary>
    /// <returns>Null if the file gives none.</returns>
    /// <exception cref="FormatException">It is not one that this release reads.</exception>
    public static int? Of(string text, string format, int newest)
    {
        double? version = JsonSerializer.Deserialize<Entry>(text, Json.Options)?.Version;
        return version is not { } given || (double.IsInteger(given) && given >= 1 && given <= newest)
            ? (int?)version
            : throw new FormatException(
                Invariant($"it has {format} format {version}, and this Sinew reads up to {newest}; ")
                + (version > newest ? "install a newer Sinew." : "there is no such version."));
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
    private sealed record Entry(double? Version);
}
