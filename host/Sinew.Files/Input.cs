using Sinew.Files.Export;
using Sinew.Files.Recordings;
using Sinew.Files.Tables;
using Sinew.Motion;

namespace Sinew.Files;

/// <summary>Opens anything that a command takes as its INPUT: a recording, a trial folder or a sensor table.</summary>
public static class Input
{
    public static Trial Read(string path, ImportOptions? options = null) =>
        Directory.Exists(path)
        ? FolderRecord.Restore(TableTrial.FromFolder(path, NameOf(path), options ?? new()), path)
        : IsRecording(path) ? RecordingReader.Read(path, NameOf(path))
        : TableTrial.FromFile(path, NameOf(path), options ?? new());

    /// <summary>A folder's name, or a file's without its ending.</summary>
    public static string NameOf(string path) => Directory.Exists(path)
        ? new DirectoryInfo(path).Name
        : SensorTable.NameOf(path) ?? Path.GetFileNameWithoutExtension(path);

    // By content, but a file that is named as a recording gets a recording's error message.
    internal static bool IsRecording(string path) =>
        TextFile.Read(path, BeginsAsSqlite) || path.EndsWith(".sinew", StringComparison.OrdinalIgnoreCase);

    private static bool BeginsAsSqlite(TextReader text)
    {
        const string Signature = "SQLite format 3\0";
        Span<char> start = stackalloc char[Signature.Length];
        return start[..text.ReadBlock(start)] is Signature;
    }
}
