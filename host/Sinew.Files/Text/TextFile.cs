using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using Sinew.Files.Disk;
using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>The one place where users' text files are opened, unpacked and decoded.</summary>
internal static class TextFile
{
    private const int SniffedBytes = 1 << 15;

    // Without this, a gzip file that was cut short would just end early, and silently.
    static TextFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>Reads a file with <paramref name="read"/>, and turns what can go wrong into one clear line.</summary>
    /// <param name="path">It may lead into a zip file, as <see cref="Folder"/> lists it.</param>
    public static T Read<T>(string path, Func<LimitedText, T> read)
    {
        try
        {
            using ZipArchive? zip = Folder.OpenZipAround(path, out ZipArchiveEntry? entry);
            long storedBytes = entry?.CompressedLength ?? new FileInfo(path).Length;
            if ((entry?.Length ?? storedBytes) > Limits.UnpackedBytes)
            {
                throw LimitedText.TooLarge(path);
            }

            Stream Stored() => entry?.Open() ?? OpenShared(path);
            bool isPacked = StartOf(Stored(), 2) is [0x1F, 0x8B];
            Stream Unpacked() => isPacked ? new GZipStream(Stored(), CompressionMode.Decompress) : Stored();
            Encoding encoding = EncodingWithoutMark(StartOf(Unpacked(), SniffedBytes));
            using var text = new StreamReader(Unpacked(), encoding, detectEncodingFromByteOrderMarks: true, 1 << 14);
            using var limited = new LimitedText(text, path, storedBytes);
            return read(limited);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder, not a file." : $"{path} does not exist.", failure);
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"{path} is a damaged gzip or zip file; copy it again from its source.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }

    /// <summary>Windows lets no other kind of reader at a file that a recorder or a spreadsheet has open.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>The lines in which a header is looked for.</summary>
    public static string[] FirstLines(TextReader text) =>
        [.. Enumerable.Range(0, Limits.TitleLines + 3).Select(_ => text.ReadLine()).TakeWhile(line => line is not null)
            .OfType<string>()];

    private static byte[] StartOf(Stream stream, int count)
    {
        using (stream)
        {
            byte[] start = new byte[count];
            return start[..stream.ReadAtLeast(start, count, throwOnEndOfStream: false)];
        }
    }

    // Our files begin with an ASCII character, which UTF-16 pairs with a zero byte.
    private static Encoding EncodingWithoutMark(byte[] start) => start switch
    {
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.ToUtf16(start, new char[start.Length], out _, out _, false, isFinalBlock: false)
            == OperationStatus.InvalidData => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        _ => Encoding.UTF8,
    };
}
