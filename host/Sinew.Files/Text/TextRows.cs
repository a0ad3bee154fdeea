using System.Globalization;
using System.Text;

namespace Sinew.Files.Text;

/// <summary>Streams lines and rows of numbers as UTF-8, the same under any locale.</summary>
internal sealed class TextRows(Stream stream, char separator) : IDisposable
{
    private const int LongestCell = 64;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;
    private bool _isInRow;

    public void Lines(params IEnumerable<string> lines)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + '\n'))));
    }

    /// <summary>The shortest digits that read back as the same number. Empty for one that is not known.</summary>
    public void Exact(double value)
    {
        BeginCell(separator);
        AppendExact(value);
    }

    /// <param name="after">What goes before it in place of the separator, within a cell of several numbers.</param>
    public void Rounded(double value, int decimals, char? after = null)
    {
        BeginCell(after ?? separator);
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
        if (!(scaled < 1e18))
        {
            AppendExact(value);
            return;
        }

        if (value < 0 && scaled > 0)
        {
            _buffer[_length++] = (byte)'-';
        }

        // From the last digit back. Dividing by a constant is several times as fast as formatting a fraction.
        (ulong rest, int digits) = ((ulong)scaled, decimals + 1);
        for (ulong bound = (ulong)PowersOfTen[decimals] * 10; rest >= bound; bound *= 10)
        {
            digits++;
        }

        Span<byte> cell = _buffer.AsSpan(_length, digits + 1);
        for (int place = digits; place > digits - decimals; place--)
        {
            cell[place] = LastDigit(ref rest);
        }

        cell[digits - decimals] = (byte)'.';
        for (int place = digits - decimals - 1; place >= 0; place--)
        {
            cell[place] = LastDigit(ref rest);
        }

        _length += cell.Length;
    }

    public void EndRow()
    {
        _buffer[_length++] = (byte)'\n';
        _isInRow = false;
    }

    public void Dispose() => Flush();

    private static byte LastDigit(ref ulong number)
    {
        (ulong whole, number) = (number, number / 10);
        return (byte)('0' + whole - 10 * number);
    }

    private void AppendExact(double value)
    {
        if (double.IsFinite(value))
        {
            (value + 0.0).TryFormat(_buffer.AsSpan(_length), out int digits, default, CultureInfo.InvariantCulture);
            _length += digits;
        }
    }

    private void BeginCell(char divider)
    {
        if (_length > _buffer.Length - LongestCell)
        {
            Flush();
        }

        if (_isInRow)
        {
            _buffer[_length++] = (byte)divider;
        }

        _isInRow = true;
    }

    private void Flush()
    {
        (int length, _length) = (_length, 0);
        stream.Write(_buffer, 0, length);
    }
}
