using Sinew.Files.Results;
using Sinew.Motion.Analysis;
using Sinew.Motion.Detectors.Activity;

namespace Sinew.Cli.Analysing;

/// <summary>Writes the table of days of several inputs, and tells of days that depart from the usual.</summary>
internal static class DailyNotices
{
    public static void Give(string folder, IEnumerable<CohortRow> inputs, Terminal terminal)
    {
        DailyLevels levels = DailyLevels.Of(inputs.Select(input => input.Summary).OfType<Summary>());
        if (levels.Days.RowCount == 0)
        {
            // An earlier analysis's would pass for this one's.
            File.Delete(Path.Combine(folder, $"{DailyLevels.TableName}.csv"));
            return;
        }

        ResultFolder.WriteTables(folder, [], [levels.Days]);
        terminal.Say($"Wrote {DailyLevels.TableName}.csv to {folder}; its days begin at midnight UTC.");
        foreach (string notice in levels.Notices)
        {
            terminal.Say(notice);
        }
    }
}
