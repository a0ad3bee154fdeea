using System.Text;
using Sinew.Files.Disk;
using Sinew.Motion;

namespace Sinew.Files.Export;

/// <summary>A file of a folder, and how to write it.</summary>
internal sealed record FolderFile(string Name, Action<Stream> Write)
{
    public static FolderFile OfText(string name, string text) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}

/// <summary>
/// Fills a folder. An earlier export's files make way, and no others: one that would be lost, or would pass for a part
/// of this trial, is a reason to refuse.
/// </summary>
internal static class ExportFolder
{
    private static readonly string[] TrialEndings = [".csv", ".csv.gz", ".parquet"];

    public static Exported Write(
        ExportTarget target, FolderRecord record, IEnumerable<FolderFile> files, IEnumerable<string> notes)
    {
        using DraftFiles drafts = target.NewDrafts();
        drafts.CheckNotInput(target.Path);
        if (File.Exists(target.Path))
        {
            throw new InputException($"{target.Path} is a file, and this export is a folder; choose another name.");
        }

        (List<string> ours, string[] others) = Sort(target.Path);
        RefuseAny(target.Path, others.Where(IsPartOfTrial));
        SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
        foreach (FolderFile file in files)
        {
            RefuseAny(target.Path, others.Where(name => name.Equals(file.Name, StringComparison.OrdinalIgnoreCase)));
            hashes[file.Name] = FolderRecord.HashOf(drafts.Write(Path.Combine(target.Path, file.Name), file.Write));
        }

        string[] stale = [.. ours.Except(hashes.Keys)];
        foreach (string name in stale)
        {
            drafts.Delete(Path.Combine(target.Path, name));
        }

        FolderFile last = FolderFile.OfText(FolderRecord.FileName, FolderRecord.ToText(record with { Files = hashes }));
        drafts.Write(Path.Combine(target.Path, last.Name), last.Write);
        return Exported.Commit(drafts, stale.Length == 0 ? notes : notes.Append(
            $"Removed an earlier export's {string.Join(", ", stale)}, as a folder holds one input. To gather lone "
            + "sensors in one, give --out the name of each one's file."));
    }

    /// <summary>A file that was changed after its export is the user's own.</summary>
    private static (List<string> Ours, string[] Others) Sort(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return ([], []);
        }

        IReadOnlyDictionary<string, string>? hashes = FolderRecord.In(folder)?.Files;
        string[] names =
            [.. new DirectoryInfo(folder).GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];
        List<string> ours = [.. names.Where(name =>
            hashes?.GetValueOrDefault(name) is { } hash && hash == FolderRecord.HashOf(Path.Combine(folder, name)))];
        return (ours, [.. names.Except(ours)]);
    }

    private static bool IsPartOfTrial(string name) => TrialTables.KnownNames
        .SelectMany(_ => TrialEndings, string.Concat).Contains(name, StringComparer.OrdinalIgnoreCase);

    private static void RefuseAny(string folder, IEnumerable<string> names)
    {
        if (names.FirstOrDefault() is { } name)
        {
            throw new InputException(
                $"{Path.Combine(folder, name)} is not from an earlier export, or was changed since, and would be lost "
                + "or pass for a part of this trial; move it, or choose another folder.");
        }
    }
}
