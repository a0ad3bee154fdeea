using System.Text;

namespace Sinew.Files.Export;

/// <summary>The parameter section of a C3D file: linked records of groups, each followed by its parameters.</summary>
internal sealed class C3dParameters
{
    public const int BlockBytes = 512;

    /// <summary>A dimension is one byte.</summary>
    public const int MostEntries = byte.MaxValue;

    // The link to the next record has 15 bits, which a full list of longer texts would overrun.
    private const int LongestTextBytes = 120;

    private const sbyte Characters = -1, Integers = 2, Floats = 4;
    private const byte Key = 0x50, IntelProcessor = 84;

    private readonly List<(string Name, int GroupId, byte[] Content)> _records = [];
    private int _groups;

    /// <summary>With room for the empty record that ends the section.</summary>
    public int Blocks => (4 + _records.Sum(record => 4 + record.Name.Length + record.Content.Length)) / BlockBytes + 1;

    public C3dParameters Group(string name)
    {
        _records.Add((name, -++_groups, [0]));
        return this;
    }

    public C3dParameters Word(string name, int value) => Words(name, [], [value]);

    public C3dParameters Words(string name, int[] dimensions, IEnumerable<int> values) =>
        Add(name, Integers, dimensions, values.SelectMany(value => new[] { (byte)value, (byte)(value >> 8) }));

    public C3dParameters Real(string name, double value) => Reals(name, [], [value]);

    public C3dParameters Reals(string name, int[] dimensions, IEnumerable<double> values) => Add(
        name, Floats, dimensions,
        values.Select(value => BitConverter.SingleToInt32Bits((float)value))
            .SelectMany(bits => new[] { (byte)bits, (byte)(bits >> 8), (byte)(bits >> 16), (byte)(bits >> 24) }));

    public C3dParameters Text(string name, string text) => Add(name, Characters, [BytesOf(text).Length], BytesOf(text));

    public C3dParameters Texts(string name, IEnumerable<string> texts)
    {
        byte[][] all = [.. texts.Select(BytesOf)];
        int width = all.Select(text => text.Length).Append(1).Max();
        return Add(
            name, Characters, [width, all.Length],
            all.SelectMany(text => text.Concat(Enumerable.Repeat((byte)' ', width - text.Length))));
    }

    public byte[] ToBytes()
    {
        byte[] section = new byte[Blocks * BlockBytes];
        using var writer = new BinaryWriter(new MemoryStream(section));
        writer.Write([1, Key, checked((byte)Blocks), IntelProcessor]);
        foreach ((string name, int groupId, byte[] content) in _records)
        {
            writer.Write([(byte)name.Length, (byte)groupId, .. Encoding.ASCII.GetBytes(name)]);
            writer.Write(checked((short)(2 + content.Length)));
            writer.Write(content);
        }

        return section;
    }

    private static byte[] BytesOf(string text)
    {
        int bytes = 0;
        return Encoding.UTF8.GetBytes(string.Concat(text.ReplaceLineEndings(" ").EnumerateRunes()
            .TakeWhile(letter => (bytes += letter.Utf8SequenceLength) <= LongestTextBytes)));
    }

    private C3dParameters Add(string name, sbyte type, int[] dimensions, IEnumerable<byte> data)
    {
        const byte NoDescription = 0;
        IEnumerable<byte> sizes = dimensions.Select(size => checked((byte)size));
        _records.Add((name, _groups, [(byte)type, (byte)dimensions.Length, .. sizes, .. data, NoDescription]));
        return this;
    }
}
