using System.Diagnostics.CodeAnalysis;
using System.Security.AccessControl;
using System.Security.Principal;
using Sinew.Motion;

namespace Sinew.Files.Disk;

internal static class OutputFile
{
    /// <summary>How paths compare: the usual disks of Windows and macOS ignore letter case.</summary>
    public static StringComparison Names { get; } =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Writes beside the target and then renames, so that a failure leaves no partial file.</summary>
    /// <param name="isPrivate">Whether only the file's owner may read it.</param>
    public static void Replace(string path, Action<TextWriter> write, bool isPrivate = false)
    {
        string draftPath = DraftOf(path);
        FileStream draft = Create(draftPath, path, isPrivate);
        try
        {
            using (var text = new StreamWriter(draft) { NewLine = "\n" })
            {
                write(text);
                text.Flush();
                draft.Flush(flushToDisk: true);
            }

            MoveOver(draftPath, path);
        }
        finally
        {
            File.Delete(draftPath);
        }
    }

    /// <summary>Makes sure that there is a folder to write to, before the work that fills it is done.</summary>
    public static void CreateFolder(string path) => Refusing(path, () => Directory.CreateDirectory(path));

    /// <summary>Creates a file only if there is none, in one step, so that two programs cannot both succeed.</summary>
    [SuppressMessage("Naming", "CA1711", Justification = "Named after FileMode.CreateNew.")]
    public static FileStream CreateNew(string path, bool isPrivate = false)
    {
        CheckFree(path);
        return Create(path, path, isPrivate);
    }

    public static void CheckFree(string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists already and is never overwritten; choose another name.");
        }
    }

    internal static string DraftOf(string path) => $"{path}.{Path.GetRandomFileName()}.part";

    /// <summary>Windows replaces no file that another program has open, and says only that access is denied.</summary>
    internal static void MoveOver(string from, string to)
    {
        try
        {
            File.Move(from, to, overwrite: true);
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new IOException($"{to} cannot be replaced; close any program that has it open.", failure);
        }
    }

    internal static FileStream Create(string path, string shownPath, bool isPrivate) => Refusing(shownPath, () =>
    {
        if (Directory.Exists(shownPath) || Path.EndsInDirectorySeparator(shownPath))
        {
            throw new IOException("it is a folder.");
        }

        // Renaming would put a file in the place of the device. Those of Windows, such as NUL, are in no folder.
        string? folder = Path.GetDirectoryName(Path.GetFullPath(shownPath));
        if (folder is null or "/dev")
        {
            throw new IOException("it is a device; name a file.");
        }

        Directory.CreateDirectory(folder);
        return isPrivate
            ? CreatePrivate(path)
            : new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete);
    });

    // The rights are set as the file is made, so that there is no moment at which others can open it.
    private static FileStream CreatePrivate(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return new FileStream(path, new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            });
        }

        using var owner = WindowsIdentity.GetCurrent();
        var rights = new FileSecurity();
        rights.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        rights.AddAccessRule(new(owner.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        return new FileInfo(path).Create(
            FileMode.CreateNew, FileSystemRights.Modify, FileShare.None, 4096, FileOptions.None, rights);
    }

    private static T Refusing<T>(string path, Func<T> create)
    {
        try
        {
            return create();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"\"{path}\" cannot be written: {failure.Message}", failure);
        }
    }
}
