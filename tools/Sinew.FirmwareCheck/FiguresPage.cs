using System.Text.RegularExpressions;

namespace Sinew.FirmwareCheck;

/// <summary>Keeps the figures in a Markdown page those that the checker last printed.</summary>
internal static partial class FiguresPage
{
    /// <exception cref="InvalidDataException">The page has no place for them.</exception>
    public static string Update(string page, string figures) =>
        FiguresBlock().IsMatch(page)
            ? FiguresBlock().Replace(page, _ => figures.ReplaceLineEndings("\n").Trim(), count: 1)
            : throw new InvalidDataException("The page needs a line <!-- figures --> followed by a code block.");

    [GeneratedRegex(@"(?<=<!-- figures -->\n```text\n).*?(?=\n```)", RegexOptions.Singleline)]
    private static partial Regex FiguresBlock();
}
