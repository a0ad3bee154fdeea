using System.Text.Json;
using Sinew.Files.Results;
using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Comparison;
using Sinew.Motion.Results;

namespace Sinew.Files.Comparison;

/// <summary>Opens a side of a comparison: a folder of results or references, one such table, or an INPUT.</summary>
internal static class ResultReader
{
    /// <param name="analyze">Is called only for an INPUT.</param>
    public static ResultSet Read(string path, Func<Trial, TrialAnalysis> analyze, ImportOptions? options = null)
    {
        string name = Path.TrimEndingDirectorySeparator(path);
        if (!IsInput(path))
        {
            return Directory.Exists(path) ? FromFolder(name) : FromFile(name) with { IsLoneTable = true };
        }

        Trial trial = Input.Read(path, options);
        return trial.Sensors.Count > 0
            ? ResultSet.Of(name, trial, analyze(trial))
            : throw new InputException($"{path} holds no samples: no node was heard while it was recorded.");
    }

    /// <summary>Whether it holds readings, which have yet to be analysed.</summary>
    public static bool IsInput(string path) => Directory.Exists(path)
        ? TablesIn(path).Any(IsSensors) || TablesIn(path).Select(TableNameOf).SequenceEqual([PlateTable.Name])
            || (!TablesIn(path).Select(TableNameOf).Intersect(TrialAnalysis.TableNames).Any() && Input.HasSensors(path))
        : IsSensors(path) || Input.IsRecording(path) || Input.HasSensors(path);

    /// <summary>The recordings and folders in a folder that is no visit itself; otherwise, just the path.</summary>
    public static IReadOnlyList<string> VisitsIn(string path)
    {
        if (!Directory.Exists(path) || IsInput(path) || File.Exists(Path.Combine(path, ResultFolder.SummaryName))
            || TablesIn(path).Select(TableNameOf).Intersect(TrialAnalysis.TableNames).Any())
        {
            return [path];
        }

        string[] visits = [.. EntriesIn(path).Where(entry => Directory.Exists(entry)
            ? TablesIn(entry).Any() || Input.HasSensors(entry)
            : Path.GetExtension(entry).ToLowerInvariant() is ".sinew" or ".zip")];
        RefuseTwins(visits, Input.NameOf, "visit");
        return visits.Length > 0 ? visits : [path];
    }

    /// <summary>A folder's mean cycles have no column of times, so they are not among the lists read from it.</summary>
    public static IEnumerable<ListTable> CyclesOf(ResultSet results, IEnumerable<string> names) => names
        .Select(name => results.Lists.FirstOrDefault(list => list.Name == name) ?? CyclesIn(results.Name, name))
        .OfType<ListTable>();

    private static ListTable? CyclesIn(string folder, string name)
    {
        string path = Path.Combine(folder, $"{name}.csv");
        if (!File.Exists(path) || !File.Exists(Path.Combine(folder, ResultFolder.SummaryName)))
        {
            return null;
        }

        var table = NumberTable.Read(path, "percent");
        return new ListTable(
            name, table.RowCount, [.. table.ColumnNames.Select(each => new ListColumn(each, table[each], 0, null))]);
    }

    private static bool IsSensors(string path) => Segment.FromName(TableNameOf(path)) is not null
        || TableNameOf(path) == CaptureTables.SegmentsName;

    private static string TableNameOf(string path) => Input.NameOf(path).Trim().ToLowerInvariant();

    private static IEnumerable<string> EntriesIn(string folder) => Directory.EnumerateFileSystemEntries(folder)
        .Where(entry => !Path.GetFileName(entry).StartsWith('.')).Order(StringComparer.Ordinal);

    private static IEnumerable<string> TablesIn(string folder) =>
        EntriesIn(folder).Where(entry => File.Exists(entry) && SensorTable.NameOf(entry) is not null);

    private static void RefuseTwins(IEnumerable<string> paths, Func<string, string> nameOf, string what)
    {
        if (paths.GroupBy(nameOf).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException($"{string.Join(" and ", twins)} are the same {what}; move one away.");
        }
    }

    private static ResultSet FromFile(string path) => ResultFile.Read(path, TableNameOf(path))
        ?? throw new InputException(
            $"{path} has no header row with a column for the time: t, or in a list "
            + $"{string.Join(", ", ListColumns.Anchors)}.");

    private static ResultSet FromFolder(string folder)
    {
        RefuseTwins(TablesIn(folder), TableNameOf, "table");
        ResultSet[] files = [.. TablesIn(folder).Select(InFolder).OfType<ResultSet>()];
        ResultTable[] tables = [.. files.SelectMany(file => file.Tables)];
        ListTable[] lists = [.. files.SelectMany(file => file.Lists)];
        string[] notes = [.. files.SelectMany(file => file.Notes)];
        return tables.Length + lists.Length > 0
            ? new ResultSet(folder, tables, lists) { Wearer = WearerIn(folder), Notes = notes }
            : throw new InputException(string.Join(
                " ", [$"{folder} holds neither results, such as angles.csv, nor sensor tables.", .. notes]));
    }

    /// <summary>Folders hold other tables too. Only those that a comparison lives on have to be readable.</summary>
    private static ResultSet? InFolder(string path)
    {
        string name = TableNameOf(path);
        try
        {
            return BodyTables.Names.Contains(name) || name is ListColumns.Strides or ListColumns.Transfers
                ? FromFile(path)
                : ResultFile.Read(path, name);
        }
        catch (InputException failure) when (!TrialAnalysis.TableNames.Contains(name))
        {
            return new ResultSet(path, [], []) { Notes = [$"Passed over: {failure.Message}"] };
        }
    }

    private static string? WearerIn(string folder)
    {
        string path = Path.Combine(folder, ResultFolder.SummaryName);
        return !File.Exists(path) ? null : Json.ReadFile(path, "Analyse the input again.", text =>
        {
            using var summary = JsonDocument.Parse(text);
            return summary.RootElement.ValueKind == JsonValueKind.Object
                && summary.RootElement.TryGetProperty("wearer", out JsonElement id)
                && id.ToString().Trim() is { Length: > 0 } wearer
                    ? wearer
                    : null;
        });
    }
}
