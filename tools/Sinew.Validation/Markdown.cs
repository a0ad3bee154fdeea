namespace Sinew.Validation;

internal static class Markdown
{
    public static void WriteTable(
        this TextWriter output, string title, IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        output.WriteLine($"### {title}");
        output.WriteLine();
        foreach (IEnumerable<string> cells in rows.Prepend(header.Select(_ => "---")).Prepend(header))
        {
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
    }
}
