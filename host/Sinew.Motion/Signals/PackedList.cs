using System.Collections;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Signals;

/// <summary>
/// A value for each row, kept in single precision: far finer than any sensor, and half the memory, which is what
/// lets a whole day fit.
/// </summary>
internal abstract class PackedList<T>(int count) : IReadOnlyList<T>
{
    public int Count => count;

    public abstract T this[int index] { get; set; }

    public PackedList<T> Filled(Func<int, T> valueAt)
    {
        for (int row = 0; row < count; row++)
        {
            this[row] = valueAt(row);
        }

        return this;
    }

    public void CopyTo(Span<T> values)
    {
        for (int row = 0; row < count; row++)
        {
            values[row] = this[row];
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int row = 0; row < count; row++)
        {
            yield return this[row];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal sealed class PackedVectors(int count) : PackedList<Vec3>(count)
{
    private readonly Row[] _rows = new Row[count];

    public static IReadOnlyList<Vec3>? Of(IReadOnlyList<Vec3>? rows) =>
        rows is null or PackedVectors ? rows : new PackedVectors(rows.Count).Filled(row => rows[row]);

    public override Vec3 this[int index]
    {
        get => new(_rows[index].X, _rows[index].Y, _rows[index].Z);
        set => _rows[index] = new((float)value.X, (float)value.Y, (float)value.Z);
    }

    private readonly record struct Row(float X, float Y, float Z);
}

internal sealed class PackedRotations(int count) : PackedList<Quat>(count)
{
    private readonly Row[] _rows = new Row[count];

    public override Quat this[int index]
    {
        get => new(_rows[index].W, _rows[index].X, _rows[index].Y, _rows[index].Z);
        set => _rows[index] = new((float)value.W, (float)value.X, (float)value.Y, (float)value.Z);
    }

    private readonly record struct Row(float W, float X, float Y, float Z);
}

/// <summary>For the few that must not lose a digit, such as a simulation's truth.</summary>
internal sealed class ExactNumbers(int count) : PackedList<double>(count)
{
    private readonly double[] _rows = new double[count];

    public override double this[int index]
    {
        get => _rows[index];
        set => _rows[index] = value;
    }
}

/// <summary>Each block of rows counts from its own origin, so a place stays precise after hours of walking.</summary>
internal sealed class PackedNumbers(int count) : PackedList<double>(count)
{
    private const int BlockBits = 10;

    // Whole origins keep zero exact.
    private const double OriginStep = 16;

    private readonly float[] _rows = new float[count];
    private readonly double?[] _origins = new double?[(count >> BlockBits) + 1];

    public override double this[int index]
    {
        get => _origins[index >> BlockBits].GetValueOrDefault() + _rows[index];
        set => _rows[index] = (float)(double.IsFinite(value)
            ? value - (_origins[index >> BlockBits] ??= Math.Round(value / OriginStep) * OriginStep)
            : value);
    }
}
