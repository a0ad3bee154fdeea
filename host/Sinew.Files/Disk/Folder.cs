using System.IO.Compression;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files.Disk;

/// <summary>
/// Lists folders and zip files alike. What a zip holds has a path such as <c>walk.zip/Gyroscope.csv</c>.
/// </summary>
internal static class Folder
{
    /// <summary>By content, but a file that is named as a zip gets a zip's error message.</summary>
    public static bool IsZip(string path) => File.Exists(path)
        && (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
            || TextFile.Read(path, text => text.Read() == 'P' && text.Read() == 'K' && text.Read() == 3));

    public static string[] FilesIn(string folder) => List(folder, wantsFolders: false);

    /// <summary>With the zip files in it.</summary>
    public static string[] FoldersIn(string folder) => List(folder, wantsFolders: true);

    /// <summary>The file of this name, in any letter case, in the same folder as another.</summary>
    public static string? Beside(string path, string name) =>
        Named(Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".", name);

    public static string? Named(string folder, string name) => FilesIn(folder)
        .FirstOrDefault(path => Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null for a path that leads into no zip file.</summary>
    public static ZipArchive? OpenZipAround(string path, out ZipArchiveEntry? entry)
    {
        entry = null;
        if (File.Exists(path) || ZipOf(path) is not { } zipPath)
        {
            return null;
        }

        ZipArchive zip = ZipFile.OpenRead(zipPath);
        string inside = string.Join('/', Parts(path[zipPath.Length..]));
        entry = zip.Entries.FirstOrDefault(each => string.Join('/', Parts(each.FullName)) == inside);
        return zip;
    }

    private static string[] List(string folder, bool wantsFolders)
    {
        try
        {
            IEnumerable<string> paths = ZipOf(folder) is { } zipPath ? InZip(zipPath, folder, wantsFolders)
                : wantsFolders ? Directory.GetDirectories(folder).Concat(Directory.GetFiles(folder, "*.zip"))
                : Directory.GetFiles(folder);

            // These are a system's own, such as the ._ twins that macOS leaves.
            return [.. paths.Where(path => Path.GetFileName(path) is not (['.', ..] or "__MACOSX"))
                .Order(StringComparer.Ordinal)];
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{folder} is a damaged zip file; copy it again from its source.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder} cannot be read: {failure.Message}", failure);
        }
    }

    private static string[] InZip(string zipPath, string folder, bool wantsFolders)
    {
        using ZipArchive zip = ZipFile.OpenRead(zipPath);
        if (zip.Entries.Count > Limits.FilesInZip)
        {
            throw new InputException(
                $"{zipPath} holds more than {Limits.FilesInZip} files, which is the limit; unpack what you need.");
        }

        double unpackedBytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > Math.Max(Limits.BytesAtAnyRatio, new FileInfo(zipPath).Length * Limits.UnpackingRatio))
        {
            throw LimitedText.TooLarge(zipPath);
        }

        string[] above = Parts(folder[zipPath.Length..]);
        return
        [
            .. zip.Entries.Where(entry => entry.FullName is [.., not ('/' or '\\')] && !entry.FullName.Contains('\0'))
                .Select(entry => Parts(entry.FullName))
                .Where(parts => parts.Length > above.Length && parts.AsSpan().StartsWith(above)
                    && parts.Length > above.Length + 1 == wantsFolders)
                .Select(parts => Path.Join(folder, parts[above.Length])).Distinct(),
        ];
    }

    private static string? ZipOf(string? path) => string.IsNullOrEmpty(path) || Directory.Exists(path) ? null
        : File.Exists(path) ? (IsZip(path) ? path : null)
        : ZipOf(Path.GetDirectoryName(path));

    private static string[] Parts(string path) =>
        [.. path.Split('/', '\\').Where(part => part is not ("" or "."))];
}
