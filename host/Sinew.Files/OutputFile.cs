using Sinew.Motion;

namespace Sinew.Files;

public static class OutputFile
{
    /// <summary>Writes beside the target and then renames, so that a failure leaves no partial file.</summary>
    public static void Replace(string path, Action<TextWriter> write)
    {
        string draftPath = $"{path}.{Environment.ProcessId}.part";
        FileStream draft = Open(draftPath, FileMode.Create, path);
        try
        {
            using (var text = new StreamWriter(draft) { NewLine = "\n" })
            {
                write(text);
            }

            File.Move(draftPath, path, overwrite: true);
        }
        finally
        {
            File.Delete(draftPath);
        }
    }

    /// <summary>Makes sure that there is a folder to write to, before the work that fills it is done.</summary>
    public static void CreateFolder(string path) => Refusing(path, () => Directory.CreateDirectory(path));

    /// <summary>Creates a file only if there is none, in one step, so that two programs cannot both succeed.</summary>
    internal static FileStream CreateNew(string path) => Path.Exists(path)
        ? throw new InputException($"{path} exists already and is never overwritten; choose another name.")
        : Open(path, FileMode.CreateNew, path);

    private static FileStream Open(string path, FileMode mode, string shownPath) => Refusing(shownPath, () =>
    {
        if (Directory.Exists(shownPath))
        {
            throw new IOException("it is a folder.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(shownPath))!);
        return new FileStream(path, mode, FileAccess.Write);
    });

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
