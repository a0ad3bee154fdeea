using Sinew.Files;
using Sinew.Files.Disk;
using Sinew.Motion;

namespace Sinew.Cli.Analysing;

/// <param name="Name">Of its row and of its folder of results.</param>
internal sealed record CohortInput(string Path, string Name);

/// <summary>Finds the inputs that a command line names, and gives each a name of its own.</summary>
internal static class CohortInputs
{
    /// <summary>The shells of Windows leave <c>*</c> and <c>?</c> to the program.</summary>
    public static IEnumerable<string> Matching(string pattern)
    {
        if (!pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(pattern))
        {
            return [pattern];
        }

        string whole = Path.TrimEndingDirectorySeparator(pattern), last = Path.GetFileName(whole);
        IEnumerable<string> Within(string folder) => Directory.Exists(folder is "" ? "." : folder)
            ? new DirectoryInfo(folder is "" ? "." : folder).EnumerateFileSystemInfos(last, new EnumerationOptions())
                .Select(entry => Path.Join(folder, entry.Name)).Order(StringComparer.Ordinal)
            : [];
        return Matching(Path.GetDirectoryName(whole) ?? "").SelectMany(Within).DefaultIfEmpty(pattern);
    }

    /// <summary>Wildcards that overlap name an input twice, and it must not count twice.</summary>
    public static string[] EachOnce(string[] paths, Terminal terminal)
    {
        IGrouping<string, string>[] inputs = [.. paths.GroupBy(
            path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)),
            StringComparer.FromComparison(OutputFile.Names))];
        foreach (IGrouping<string, string> repeated in inputs.Where(same => same.Count() > 1))
        {
            terminal.Say($"{repeated.First()} was given more than once, and is analysed once.");
        }

        return [.. inputs.Select(same => same.First())];
    }

    /// <summary>Namesakes such as <c>p1/walk</c> and <c>p2/walk</c> become <c>p1_walk</c> and <c>p2_walk</c>.</summary>
    public static CohortInput[] Named(string[] paths)
    {
        string[][] folders = [.. paths.Select(FoldersAbove)];
        string[] names = [.. paths.Select(Input.NameOf)];
        int[] used = new int[paths.Length];
        while (Enumerable.Range(0, paths.Length).GroupBy(each => names[each], StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1)?.ToArray() is { } twins)
        {
            if (twins.All(each => used[each] == folders[each].Length))
            {
                throw new InputException(
                    $"{string.Join(" and ", twins.Select(each => paths[each]))} would share one folder of results; "
                    + "rename one.");
            }

            foreach (int each in twins.Where(each => used[each] < folders[each].Length))
            {
                names[each] = $"{folders[each][used[each]++]}_{names[each]}";
            }
        }

        return [.. paths.Zip(names, (path, name) => new CohortInput(path, name))];
    }

    /// <summary>The nearest first.</summary>
    private static string[] FoldersAbove(string path)
    {
        List<string> names = [];
        for (DirectoryInfo? above = new DirectoryInfo(path).Parent; above?.Parent is not null; above = above.Parent)
        {
            names.Add(above.Name);
        }

        return [.. names];
    }
}
