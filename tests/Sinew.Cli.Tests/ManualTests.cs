using System.Text.RegularExpressions;

namespace Sinew.Cli.Tests;

/// <summary>Holds the README and docs/ to each other, and to the command line.</summary>
public sealed partial class ManualTests
{
    private static readonly string Docs = Path.Combine(Repository.Root, "docs");

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Path.Combine(Repository.Root, "README.md"), .. PagesIn(Docs)];
        (string Page, string Target)[] links =
            [.. pages.SelectMany(page => Link().Matches(ProseOf(page)), (page, link) => (page, link.Groups[1].Value))];

        Assert.NotEmpty(links);
        Assert.Empty(links.Where(link => !Resolves(link.Page, link.Target))
            .Select(link => $"{Path.GetRelativePath(Repository.Root, link.Page)}: {link.Target}"));
    }

    [Fact]
    public void The_commands_pages_name_every_command_and_flag()
    {
        string manual = ManualOfCommands();
        (string Command, string[] Flags)[] commands = [.. CommandsUnder([])];

        Assert.Contains(commands, each => each.Command == "node flash" && each.Flags.Contains("--board"));
        Assert.All(
            commands.SelectMany(each => each.Flags.Append($"sinew {each.Command}".Trim())).Distinct(),
            name => Assert.True(Regex.IsMatch(manual, $@"{name}(?![\w-])"), $"docs/commands.md lacks {name}."));
    }

    [Fact]
    public void The_commands_pages_name_no_flag_that_does_not_exist()
    {
        // "--project" is dotnet's, and "--listports" nanoff's.
        string[] known = ["--help", "--project", "--listports", .. CommandsUnder([]).SelectMany(each => each.Flags)];

        Assert.Empty(NamedFlag().Matches(ManualOfCommands()).Select(flag => flag.Value).Except(known));
    }

    private static string[] PagesIn(string folder) => Directory.GetFiles(folder, "*.md", SearchOption.AllDirectories);

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    private static string ManualOfCommands() => string.Concat(
        PagesIn(Path.Combine(Docs, "commands")).Append(Path.Combine(Docs, "commands.md")).Select(File.ReadAllText));

    private static bool Resolves(string page, string target)
    {
        string[] parts = target.Split('#');
        string file = parts[0] == "" ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
        return Path.Exists(file) && (parts.Length == 1 || AnchorsOf(file).Contains(parts[1]));
    }

    /// <summary>As GitHub makes them.</summary>
    private static IEnumerable<string> AnchorsOf(string page) => Heading().Matches(ProseOf(page)).Select(heading =>
        Punctuation().Replace(heading.Groups[1].Value, "").ToLowerInvariant().Replace(' ', '-'));

    /// <summary>A command and all below it, as their help lists them.</summary>
    private static IEnumerable<(string Command, string[] Flags)> CommandsUnder(string[] words)
    {
        string[] help = Cli.Run([.. words, "--help"]).Split("Commands:");
        string[] flags = [.. ListedFlag().Matches(help[0]).Select(flag => flag.Groups[1].Value)];
        return help.Skip(1).SelectMany(list => ListedCommand().Matches(list))
            .SelectMany(command => CommandsUnder([.. words, command.Groups[1].Value]))
            .Prepend((string.Join(' ', words), flags));
    }

    [GeneratedRegex(@"(?ms)^```.*?^```")]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"(?:\]\(|src="")(?!https?:)([^)""\s]+)")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?m)^#+ (.*)")]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"(?m)^  ([a-z-]+)")]
    private static partial Regex ListedCommand();

    [GeneratedRegex(@"(?m)^  (--[a-z-]+)")]
    private static partial Regex ListedFlag();

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex NamedFlag();
}
