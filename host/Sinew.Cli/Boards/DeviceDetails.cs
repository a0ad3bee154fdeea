using System.Text.RegularExpressions;

namespace Sinew.Cli.Boards;

/// <summary>What a board says of itself through nanoff.</summary>
/// <param name="Assemblies">The ones that it has loaded.</param>
internal sealed partial record DeviceDetails(
    string Target, IReadOnlyList<string> Assemblies, IReadOnlyDictionary<string, string> NativeChecksums)
{
    /// <summary>Null if the text is not from a running runtime.</summary>
    public static DeviceDetails? Parse(string text)
    {
        Dictionary<string, string> checksums = NativeLine().Matches(text)
            .DistinctBy(line => line.Groups[1].Value)
            .ToDictionary(line => line.Groups[1].Value, line => line.Groups[2].Value);
        string[] assemblies = [.. AssemblyLine().Matches(text).Select(line => line.Groups[1].Value)];
        return TargetLine().Match(text) is { Success: true } target && checksums.Count > 0
            ? new(target.Groups[1].Value, assemblies, checksums)
            : null;
    }

    [GeneratedRegex(@"^\s+Target:\s+(\S+)", RegexOptions.Multiline)]
    private static partial Regex TargetLine();

    [GeneratedRegex(@"^\s+(\S+), \d+\.\d+\.\d+\.\d+\s*$", RegexOptions.Multiline)]
    private static partial Regex AssemblyLine();

    [GeneratedRegex(@"^\s+(\S+) v[\d.]+, checksum (0x[0-9A-F]{8})", RegexOptions.Multiline)]
    private static partial Regex NativeLine();
}
