using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Sinew.Files.Import;

/// <summary>
/// The descriptions' regular expressions, which heed no letter case, and are built when first needed.
/// </summary>
internal static class Patterns
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        | RegexOptions.ExplicitCapture | RegexOptions.Multiline;

    private static readonly ConcurrentDictionary<string, Regex> Built = new();

    public static Regex Of(string pattern) => Built.GetOrAdd(pattern, text => new(text, Options));

    public static Match Find(string text, string pattern) => Of(pattern).Match(text);

    public static bool Has(string text, string pattern) => Of(pattern).IsMatch(text);
}
