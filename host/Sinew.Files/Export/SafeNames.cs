using System.Text.RegularExpressions;

namespace Sinew.Files.Export;

/// <summary>Hands out names that any system takes for a file, and that differ in more than letter case.</summary>
internal sealed partial class SafeNames(IEnumerable<string> reserved)
{
    private const int LongestName = 60;

    private readonly HashSet<string> _taken = new(reserved, StringComparer.OrdinalIgnoreCase);

    public string Take(string wanted)
    {
        string safe = Forbidden().Replace(string.Concat(wanted.EnumerateRunes().Take(LongestName)), "_").Trim(' ', '.');
        safe = safe.Length == 0 ? "sensor" : WindowsDevice().IsMatch(safe) ? $"sensor_{safe}" : safe;
        return Enumerable.Range(1, int.MaxValue).Select(turn => turn == 1 ? safe : $"{safe}_{turn}").First(_taken.Add);
    }

    [GeneratedRegex("""[<>:"/\\|?*\p{Cc}]""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d)(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
