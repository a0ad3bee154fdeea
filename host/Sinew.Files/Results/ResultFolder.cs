using Sinew.Motion.Analysis;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

public static class ResultFolder
{
    public const string SummaryName = "summary.json";

    public static void Write(string folder, TrialAnalysis analysis)
    {
        // An earlier analysis may have left a table that this one does not have, and it would pass for this one's.
        string summaryPath = Path.Combine(folder, SummaryName);
        if (File.Exists(summaryPath))
        {
            foreach (string stale in BodyTables.Names.Except(analysis.Tables.Select(table => table.Name)))
            {
                File.Delete(PathOf(folder, stale));
            }
        }

        WriteTables(folder, analysis.Tables);
        OutputFile.Replace(summaryPath, text => text.Write(Json.ToText(analysis.Summary)));
    }

    public static void WriteTables(string folder, IEnumerable<ResultTable> tables)
    {
        foreach (ResultTable table in tables)
        {
            TableWriter.Write(PathOf(folder, table.Name), table);
        }
    }

    private static string PathOf(string folder, string tableName) => Path.Combine(folder, $"{tableName}.csv");
}
