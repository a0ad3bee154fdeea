using System.Text;
using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

/// <summary>The files of a folder of results take their places together, so old and new are never mixed.</summary>
public static class ResultFolder
{
    internal const string SummaryName = "summary.json";

    /// <summary>Writes each table as CSV, and <c>summary.json</c>.</summary>
    /// <param name="cancellation">Removes what was written so far.</param>
    public static void Write(string folder, TrialAnalysis analysis, CancellationToken cancellation = default) =>
        Write(folder, analysis, [], cancellation);

    internal static void Write(
        string folder, TrialAnalysis analysis, IEnumerable<(string Name, Func<string> Text)> others,
        CancellationToken cancellation)
    {
        using var drafts = new DraftFiles(inputs: [], cancellation);

        // An earlier analysis may have left a table that this one does not have, and it would pass for this one's.
        if (File.Exists(Path.Combine(folder, SummaryName)))
        {
            foreach (string stale in TrialAnalysis.TableNames.Except(analysis.Names))
            {
                drafts.Delete(PathOf(folder, stale));
            }
        }

        others = others.Append((SummaryName, () => Json.ToText(analysis.Summary)));
        Write(drafts, [
            .. FilesOf(folder, analysis.Tables, analysis.Lists),
            .. others.Select(other => new Content(
                Path.Combine(folder, other.Name), file => file.Write(Encoding.UTF8.GetBytes(other.Text())))),
        ]);
    }

    internal static void WriteTables(string folder, IEnumerable<ResultTable> tables, IEnumerable<ListTable> lists)
    {
        using var drafts = new DraftFiles(inputs: [], CancellationToken.None);
        Write(drafts, FilesOf(folder, tables, lists));
    }

    private static void Write(DraftFiles drafts, IEnumerable<Content> files)
    {
        Cores.ForEach(files, content => drafts.Write(content.Path, content.Write));
        drafts.Commit();
    }

    // The widest first, so that the cores finish together.
    private static IEnumerable<Content> FilesOf(
        string folder, IEnumerable<ResultTable> tables, IEnumerable<ListTable> lists) => tables
        .OrderByDescending(table => table.Columns.Count)
        .Select(table => new Content(PathOf(folder, table.Name), file => TableWriter.Write(file, table)))
        .Concat(lists.Select(list => new Content(PathOf(folder, list.Name), file => TableWriter.Write(file, list))));

    private static string PathOf(string folder, string tableName) => Path.Combine(folder, $"{tableName}.csv");

    private sealed record Content(string Path, Action<Stream> Write);
}
