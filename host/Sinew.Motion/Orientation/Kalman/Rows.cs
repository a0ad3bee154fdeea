using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Kalman;

/// <summary>
/// Arithmetic on rows of states, padded with zeros to a whole number of SIMD vectors. A filter does this millions of
/// times on a few dozen numbers, where a matrix library's allocations would cost more than the sums.
/// </summary>
internal static class Rows
{
    public static int WidthFor(int stateCount) =>
        (stateCount + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public static void Put(this Span<double> row, int first, Vec3 value) =>
        (row[first], row[first + 1], row[first + 2]) = (value.X, value.Y, value.Z);

    public static Vec3 Vec3At(this ReadOnlySpan<double> state, int first) =>
        new(state[first], state[first + 1], state[first + 2]);

    /// <summary>
    /// Sets a prior that grows with what the last solution found. That is how a heavy-tailed prior is fitted: a
    /// calibrated sensor is held near zero, and an uncalibrated one is not.
    /// </summary>
    public static void Widen(
        this Span<double> prior, int first, double usual, ReadOnlySpan<double> found, double scale) =>
        prior.Slice(first, 3).Fill(scale * Math.Sqrt(usual * usual + found.Vec3At(first).LengthSquared));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(this Span<double> sum, ReadOnlySpan<double> term, double scale)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(term);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(this Span<double> values, double scale)
    {
        foreach (ref Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            part *= scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(this ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> sum = Vector<double>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return Vector.Sum(sum);
    }
}
