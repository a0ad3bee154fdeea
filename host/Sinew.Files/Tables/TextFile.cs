using System.IO.Compression;
using System.Text;
using Sinew.Motion;

namespace Sinew.Files.Tables;

/// <summary>The one place where users' text files are opened, unpacked and decoded.</summary>
internal static class TextFile
{
    // Without this, a gzip file that was cut short would just end early, and silently.
    static TextFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>Reads a file with <paramref name="read"/>, and turns what can go wrong into one clear line.</summary>
    public static T Read<T>(string path, Func<TextReader, T> read)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            Span<byte> start = stackalloc byte[2];
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            file.Position = 0;
            using Stream bytes = start is [0x1F, 0x8B] ? new GZipStream(file, CompressionMode.Decompress) : file;
            using var text =
                new StreamReader(bytes, EncodingWithoutMark(start), detectEncodingFromByteOrderMarks: true);
            return read(text);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} does not exist.", failure);
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{path} is a damaged gzip file; copy it again from its source.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }

    // Our files begin with an ASCII character, which UTF-16 pairs with a zero byte.
    private static Encoding EncodingWithoutMark(ReadOnlySpan<byte> start) => start switch
    {
        [not 0, 0] => Encoding.Unicode,
        [0, not 0] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
