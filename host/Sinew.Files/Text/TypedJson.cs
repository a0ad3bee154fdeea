using System.Text.RegularExpressions;
using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>
/// Turns JSON as people type it, or paste it from a word processor, into JSON as a parser wants it. Every line keeps
/// its number. What could mean two things is refused.
/// </summary>
internal static partial class TypedJson
{
    private const string Quotes = "\"“”„«»", Apostrophes = "'‘’‚";

    /// <exception cref="InputException">Names the file, the line and the cause.</exception>
    public static string Tidy(string path, string typed)
    {
        string text = typed.Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\0', '\u001A');
        InputException Error(int at, string cause) =>
            new($"{path}, line {text.AsSpan(0, at).Count('\n') + 1}: {cause}.");
        int depth = 0;
        string tidy = Tokens().Replace(text, token =>
        {
            bool Is(string kind) => token.Groups[kind].Success;
            depth += token.Value is "{" or "[" ? 1 : token.Value is "}" or "]" ? -1 : 0;
            return token.Value switch
            {
                _ when Is("text") => Quoted(token.Groups["text"].Value),
                _ when Is("pair") => throw Error(
                    token.Index,
                    $"{token.Value} has a decimal comma; write {token.Value.Replace(',', '.')}, or for two numbers put "
                        + "a space after the comma"),
                _ when Is("number") => Number(token),
                _ when Is("word") => token.Value.ToLowerInvariant(),
                _ when Is("space") => " ",
                "\uFFFD" => throw Error(token.Index, "a character is in an old code page; save the file as UTF-8"),
                [var mark] when (Quotes + Apostrophes).Contains(mark) && text.IndexOf('\n', token.Index) >= 0 =>
                    throw Error(token.Index, "a quotation mark is not closed"),
                _ => token.Value,
            };
        });
        return string.IsNullOrWhiteSpace(tidy) ? throw Error(0, "it is empty")
            : depth > 0 ? throw Error(text.TrimEnd().Length, "it is cut short, or lacks a closing } or ]")
            : tidy;
    }

    private static string Quoted(string inner) => $"\"{BareQuotes().Replace(inner.Trim(), "$1\\\"")}\"";

    private static string Number(Match token)
    {
        string Part(string name) => token.Groups[name].Value;
        string fraction = Part("fraction").TrimEnd('0'), whole = Part("whole").TrimStart('0');
        return (Part("sign") is "" or "+" ? "" : "-") + (whole is "" ? "0" : whole)
            + (fraction is "" ? "" : $".{fraction}") + Part("power").Replace('−', '-');
    }

    // A word processor curls only the quotes that are typed anew, so a text may open and close differently. Of whole
    // numbers with bare commas between them, just two are a decimal, while more are a list or a row of a matrix.
    [GeneratedRegex(
        """
        //[^\n]* | /\*(?s:.*?)\*/
        | "(?<text>[^"“”„\\\n]*)[“”](?=\s*[:,}\]])
        | "(?<text>(?>[^"\\\n]|\\.)*)"
        | [“”„«»](?<text>(?>[^"“”«»\\\n]|\\.)*)["“”«»]
        | ['‘’‚](?<text>(?>[^\\\n]|\\.)*?)['‘’](?=\s*[:,}\]])
        | (?<pair>(?<![0-9],[-+−–]?)[-+−–]?[0-9]+,[0-9]+(?![0-9.]|,-?[0-9]))
        | (?<number>(?<sign>[-+−–])?(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?(?<power>[eE][-+−]?[0-9]+)?
            (?![0-9.]))
        | [0-9.]+
        | (?<word>\b(?i:true|false|null)\b)
        | (?<space>[\p{Z}\p{Cf}\f\v\u0085-[\ ]])
        | [{}\[\]"“”„«»'‘’‚\uFFFD]
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Tokens();

    [GeneratedRegex("""(?<!\\)((?:\\\\)*)["]""")]
    private static partial Regex BareQuotes();
}
