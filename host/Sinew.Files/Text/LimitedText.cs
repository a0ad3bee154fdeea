using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>A file's text, which is refused as soon as it, or one of its lines, grows beyond the limit.</summary>
/// <param name="storedBytes">The file's size before it is unpacked.</param>
internal sealed class LimitedText(TextReader text, string path, long storedBytes) : TextReader
{
    private readonly long _mostCharacters =
        Math.Clamp(storedBytes * Limits.UnpackingRatio, Limits.BytesAtAnyRatio, Limits.UnpackedBytes);

    private long _characters;
    private int _lineLength;

    /// <summary>Whether what was read so far stops in the middle of a line.</summary>
    public bool IsInLine => _lineLength > 0;

    /// <summary>A character that is handed out as another from here on.</summary>
    public (char From, char To)? Exchange { get; set; }

    public static InputException TooLarge(string path) => new(
        $"{path} unpacks to more than {Limits.UnpackedBytes >> 30} GiB or {Limits.UnpackingRatio} times its size, "
        + "which is the limit; unpack it, or split it into shorter recordings.");

    public override int Peek() => text.Peek();

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 1 ? one[0] : -1;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        Span<char> read = buffer[..text.Read(buffer[..Math.Min(buffer.Length, Limits.LineCharacters)])];
        int firstEnd = read.IndexOfAny('\n', '\r');
        if (_lineLength + (firstEnd < 0 ? read.Length : firstEnd) > Limits.LineCharacters)
        {
            throw new InputException(
                $"{path} has a line of more than {Limits.LineCharacters} characters, which is the limit; "
                + "give a text table with a row for each sample.");
        }

        _lineLength = firstEnd < 0 ? _lineLength + read.Length : read.Length - 1 - read.LastIndexOfAny('\n', '\r');
        if (Exchange is var (from, to))
        {
            read.Replace(from, to);
        }

        return (_characters += read.Length) > _mostCharacters ? throw TooLarge(path) : read.Length;
    }
}
