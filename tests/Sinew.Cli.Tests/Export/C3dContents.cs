using System.Text;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Tests.Export;

/// <summary>Reads a C3D file of floats by its links and counts. Neither NuGet nor npm offers a reader.</summary>
internal sealed class C3dContents
{
    private readonly byte[] _bytes;
    private readonly Dictionary<string, (int Type, int[] Sizes, int At)> _parameters = [];

    public C3dContents(string path)
    {
        _bytes = File.ReadAllBytes(path);
        Dictionary<int, string> groups = [];
        for (int at = 512 + 4; _bytes[at] != 0;)
        {
            (int id, int link) = ((sbyte)_bytes[at + 1], at + 2 + _bytes[at]);
            string name = Encoding.ASCII.GetString(_bytes, at + 2, _bytes[at]);
            if (id < 0)
            {
                groups[-id] = name;
            }
            else
            {
                int[] sizes = [.. _bytes.AsSpan(link + 4, _bytes[link + 3]).ToArray().Select(size => (int)size)];
                _parameters[$"{groups[id]}:{name}"] = ((sbyte)_bytes[link + 2], sizes, link + 4 + sizes.Length);
            }

            at = link + BitConverter.ToInt16(_bytes, link);
        }
    }

    /// <summary>Counted from 1, as the format's documents do.</summary>
    public int HeaderWord(int number) => BitConverter.ToUInt16(_bytes, 2 * (number - 1));

    public double[] Numbers(string name)
    {
        (int type, int[] sizes, int at) = _parameters[name];
        return [.. Enumerable.Range(0, sizes.Aggregate(1, (all, size) => all * size)).Select(index =>
            type == 4 ? BitConverter.ToSingle(_bytes, at + 4 * index) : BitConverter.ToUInt16(_bytes, at + 2 * index))];
    }

    public string[] Texts(string name)
    {
        (_, int[] sizes, int at) = _parameters[name];
        return [.. Enumerable.Range(0, sizes is [_, var count] ? count : 1)
            .Select(index => Encoding.UTF8.GetString(_bytes, at + index * sizes[0], sizes[0]).TrimEnd())];
    }

    /// <summary>Null where the residual says that it is missing.</summary>
    public Vec3? Point(string label, int frame)
    {
        int first = 4 * Texts("POINT:LABELS").Index().Single(each => each.Item == label).Index;
        return Value(frame, first + 3) < 0 ? null : Triple(frame, first);
    }

    /// <summary>A frame's first sample of a channel and of the two after it.</summary>
    public Vec3 Analogs(string label, int frame) =>
        Triple(frame, 4 * HeaderWord(2) + Texts("ANALOG:LABELS").Index().Single(each => each.Item == label).Index);

    private Vec3 Triple(int frame, int first) =>
        new(Value(frame, first), Value(frame, first + 1), Value(frame, first + 2));

    private double Value(int frame, int index) => BitConverter.ToSingle(
        _bytes, 512 * (HeaderWord(9) - 1) + 4 * (frame * (4 * HeaderWord(2) + HeaderWord(3)) + index));
}
