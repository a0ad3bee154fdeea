using Sinew.Files.Disk;
using Sinew.Files.Export;
using Sinew.Files.Import;
using Sinew.Files.Recordings;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files;

/// <summary>
/// Opens anything that a command takes as its INPUT: a recording, a trial folder, a sensor table or a maker's export.
/// </summary>
public static class Input
{
    /// <summary>Reads the whole input, whose kind is told from its content.</summary>
    /// <exception cref="InputException">It cannot be read, or leaves open what the options must say.</exception>
    public static Trial Read(string path, ImportOptions? options = null)
    {
        options ??= new();
        return Directory.Exists(path) || Folder.IsZip(path)
            ? FolderRecord.Restore(
                () => TableTrial.FromFolder(path, NameOf(path), options), InputFolder.Find(path).Folder)
            : IsRecording(path) ? Placement.OfRecording(RecordingReader.Read(path, NameOf(path)), path, options)
            : TableTrial.FromFile(path, NameOf(path), options);
    }

    /// <summary>A folder's name, or a file's without its ending.</summary>
    internal static string NameOf(string path) => Directory.Exists(path)
        ? new DirectoryInfo(path).Name
        : Path.GetFileNameWithoutExtension(
            path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path);

    // By content, but a file that is named as a recording gets a recording's error message.
    internal static bool IsRecording(string path) =>
        TextFile.Read(path, BeginsAsSqlite) || path.EndsWith(".sinew", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file, or one directly in a folder, has the columns of an inertial sensor.</summary>
    internal static bool HasSensors(string path) => Directory.Exists(path)
        ? InputFolder.TablesIn(path).Any(SensorLayout.IsIn)
        : Folder.IsZip(path) || SensorLayout.IsIn(path);

    private static bool BeginsAsSqlite(TextReader text)
    {
        const string Signature = "SQLite format 3\0";
        Span<char> start = stackalloc char[Signature.Length];
        return start[..text.ReadBlock(start)] is Signature;
    }
}
