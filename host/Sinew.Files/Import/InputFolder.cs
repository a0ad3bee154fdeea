using Sinew.Files.Disk;
using Sinew.Motion;

namespace Sinew.Files.Import;

/// <summary>Finds the tables of a trial folder, a maker's export folder, or a zip of either.</summary>
internal static class InputFolder
{
    private const int DeepestLevel = 3;

    private static readonly string[] Endings = [".csv", ".txt", ".tsv", ".sto", ".dat"];

    public static string[] TablesIn(string folder) => [.. Folder.FilesIn(folder).Where(path => Endings.Any(ending =>
        path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
        || path.EndsWith($"{ending}.gz", StringComparison.OrdinalIgnoreCase)))];

    /// <summary>
    /// Sub-folders count only where a folder has no sensors itself: one that wraps the export, as in a zip, or one for
    /// each device. Several trial folders are several inputs.
    /// </summary>
    /// <returns>The tables, and the folder that holds them or their devices' folders.</returns>
    public static (string Folder, string[] Tables) Find(string folder, int level = 1)
    {
        string[] tables = TablesIn(folder);
        if (level == DeepestLevel || tables.Any(path => TableTrial.IsOurs(path) || SensorLayout.IsIn(path)))
        {
            return (folder, tables);
        }

        string[] inner = Folder.FoldersIn(folder);
        string[] devices = [.. inner.Where(IsDevice)];
        return devices.Length > 1 || (devices.Length == 1 && tables.Length > 0)
            ? (folder, [.. devices.SelectMany(TablesIn)])
            : inner is [var only] && tables.Length == 0 ? Find(only, level + 1)
            : (folder, devices is [var device] ? TablesIn(device) : tables);
    }

    private static bool IsDevice(string folder)
    {
        try
        {
            return TablesIn(folder).FirstOrDefault(SensorLayout.IsIn) is { } path
                && SensorLayout.Find(path)!.Maker.HasFilePerChannel;
        }
        catch (InputException) when (Directory.Exists(folder))
        {
            return false;
        }
    }
}
