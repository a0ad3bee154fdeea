using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Sinew.Core.Settings;
using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Nodes;
using static Sinew.Files.Kits.EntryChecks;

namespace Sinew.Files.Kits;

/// <summary>A kit as JSON, meant to be edited by hand.</summary>
internal static partial class KitFile
{
    private const int Version = 1;

    /// <summary>Writes a new file that only its owner can read, since it holds the key.</summary>
    public static void Create(string path, Kit kit)
    {
        using FileStream file = OutputFile.CreateNew(path, isPrivate: true);
        file.Write(Encoding.UTF8.GetBytes(ToText(kit)));
    }

    /// <summary>Replaces a file in one step. Comments in it are not kept.</summary>
    public static void Replace(string path, Kit kit) =>
        OutputFile.Replace(path, text => text.Write(ToText(kit)), isPrivate: true);

    public static Kit Read(string path)
    {
        if (!Path.Exists(path))
        {
            throw new InputException(
                $"There is no kit file {path}; make one with \"sinew kit init\", or name yours with --kit.");
        }

        return Json.ReadFile(path, "A kit has a version, a port, a key and a list of nodes.", text =>
            FormatVersion.Of(text, "kit", Version) is not null
                ? ToKit(JsonSerializer.Deserialize<KitEntry>(text, Json.Options)!)
                : throw new FormatException($"it is no kit file, since it lacks \"version\": {Version}."));
    }

    private static string ToText(Kit kit)
    {
        string key = Convert.ToHexStringLower(kit.Key);
        var entry = new KitEntry(Version, kit.Port, key, [.. kit.Nodes.Select(NodeEntry.From)]);
        return CellLines().Replace(Json.ToText(entry), cell => Spaces().Replace(cell.Value, " "));
    }

    private static Kit ToKit(KitEntry entry)
    {
        NodePlacement[] nodes = [.. (entry.Nodes ?? []).Select(node => (node ?? new NodeEntry()).ToPlacement())];
        string? repeated =
            nodes.Select(node => node.IdText).Concat(nodes.Select(node => node.Segment?.Name).OfType<string>())
            .CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        Require(nodes.Length > 0, "it lists no nodes.");
        Require(repeated is null, $"{repeated} is listed twice; each node has its own id and segment.");
        Require(entry.Port is >= 1 and <= Kit.HighestPort, $"port must be from 1 to {Kit.HighestPort}.");
        Require(
            entry.Key?.Length == 2 * NodeSetup.KeyBytes && entry.Key.All(char.IsAsciiHexDigit),
            "key must be 64 hexadecimal digits; \"sinew kit init\" makes one.");
        return new Kit(entry.Port, Convert.FromHexString(entry.Key), nodes);
    }

    // A line for each cell keeps an insole to one screen.
    [GeneratedRegex(@"\{\s+""forward_m""[^}]*\}")]
    private static partial Regex CellLines();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private sealed record KitEntry(
        int Version, int Port = Kit.DefaultPort, string? Key = null, NodeEntry?[]? Nodes = null);
}
