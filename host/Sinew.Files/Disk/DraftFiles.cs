using Sinew.Files.Import;
using Sinew.Motion;

namespace Sinew.Files.Disk;

/// <summary>
/// The files of one export or analysis. They take their places together at the end, so a failure leaves none of them,
/// and no new folder, and keeps the earlier ones whole.
/// </summary>
internal sealed class DraftFiles : IDisposable
{
    // No input is in one of these formats, so they may be replaced even inside an input's folder.
    private static readonly string[] OnlyWritten = [".bvh", ".mot", ".c3d", ".parquet"];

    private readonly List<(string Path, string? Draft)> _changes = [];
    private readonly List<string> _newFolders = [];
    private readonly Lock _gate = new();
    private readonly IReadOnlyList<string> _inputs;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _onCancel;

    /// <param name="inputs">Files and folders that must not be overwritten.</param>
    /// <param name="cancellation">Removes the drafts, at once and on the thread that cancels.</param>
    public DraftFiles(IReadOnlyList<string> inputs, CancellationToken cancellation)
    {
        (_inputs, _cancellation) = (inputs, cancellation);
        _onCancel = cancellation.Register(Discard);
    }

    /// <summary>Gives the path of the draft.</summary>
    public string Write(string path, Action<Stream> write)
    {
        CheckNotInput(path);
        string draftPath = OutputFile.DraftOf(path);
        try
        {
            using FileStream draft = Create(path, draftPath);
            write(draft);
            draft.Flush(flushToDisk: true);
            return draftPath;
        }
        catch (ArgumentOutOfRangeException failure) when (IsTooLarge(failure))
        {
            throw new IOException(
                $"{path} is larger than its disk allows a file to be, as 4 GB on FAT32; write to another disk.",
                failure);
        }
    }

    public void Delete(string path)
    {
        CheckNotInput(path);
        lock (_gate)
        {
            _changes.Add((path, null));
        }
    }

    /// <summary>Gives the paths that were written.</summary>
    public string[] Commit()
    {
        lock (_gate)
        {
            _cancellation.ThrowIfCancellationRequested();
            MoveIntoPlace();
            string[] paths = [.. _changes.Where(change => change.Draft is not null).Select(change => change.Path)];
            _changes.Clear();
            _newFolders.Clear();
            return paths;
        }
    }

    public void Dispose()
    {
        _onCancel.Dispose();
        Discard();
    }

    /// <summary>Refuses a path that is an input by any name, or a file that an input's folder is read from.</summary>
    public void CheckNotInput(string path)
    {
        if (path.Length == 0)
        {
            throw new InputException("--out is empty; name the file or folder to write.");
        }

        StringComparison names = OutputFile.Names;
        bool mayBeRead = File.Exists(path)
            && !OnlyWritten.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        string real = RealPath(path);
        if (_inputs.FirstOrDefault(input => real.Equals(RealPath(input), names)
            || (mayBeRead && FoldersRead(input).Any(folder => folder.Equals(Path.GetDirectoryName(real), names))))
            is { } overwritten)
        {
            throw new InputException($"--out would overwrite the input {overwritten}; choose another name.");
        }
    }

    // Outside Windows, .NET reports this as a bad argument, and only its words tell it from one.
    private static bool IsTooLarge(ArgumentOutOfRangeException failure) =>
        failure.Message.Contains("too large for the file system", StringComparison.Ordinal);

    /// <summary>A maker's export may keep its tables in a sub-folder for each device.</summary>
    private static IEnumerable<string> FoldersRead(string input) => !Directory.Exists(input) ? []
        : InputFolder.Find(input).Tables.Select(table => Path.GetDirectoryName(table)!).Append(input).Select(RealPath);

    /// <summary>With every link on the way followed.</summary>
    private static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private FileStream Create(string path, string draftPath)
    {
        lock (_gate)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
                folder is not null && !Path.Exists(folder);
                folder = Path.GetDirectoryName(folder))
            {
                _newFolders.Add(folder);
            }

            FileStream draft = OutputFile.Create(draftPath, path, isPrivate: false);
            _changes.Add((path, draftPath));
            return draft;
        }
    }

    private void MoveIntoPlace()
    {
        Stack<(string From, string To)> moves = [];
        List<string> setAside = [];
        void Move(string from, string to)
        {
            OutputFile.MoveOver(from, to);
            moves.Push((from, to));
        }

        try
        {
            foreach ((int index, (string path, string? draft)) in _changes.Index())
            {
                // The last step cannot be followed by a failure, so it needs no way back.
                if (File.Exists(path) && (draft is null || index < _changes.Count - 1))
                {
                    setAside.Add(OutputFile.DraftOf(path));
                    Move(path, setAside[^1]);
                }

                if (draft is not null)
                {
                    Move(draft, path);
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            while (moves.TryPop(out (string From, string To) move))
            {
                File.Move(move.To, move.From);
            }

            throw;
        }

        setAside.ForEach(File.Delete);
    }

    private void Discard()
    {
        lock (_gate)
        {
            foreach (string draft in _changes.Select(change => change.Draft).OfType<string>().Where(File.Exists))
            {
                File.Delete(draft);
            }

            foreach (string folder in _newFolders.OrderByDescending(folder => folder.Length)
                .Where(folder => Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()))
            {
                Directory.Delete(folder);
            }
        }
    }
}
