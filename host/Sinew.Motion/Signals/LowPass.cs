using System.Runtime.CompilerServices;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Signals;

internal static class LowPass
{
    /// <summary>
    /// Smooths in place with a second-order Butterworth filter run both ways, which delays nothing. Each stretch
    /// between NaNs is filtered by itself.
    /// </summary>
    public static void BothWays(Span<double> values, double cutoffHz, double stepS) =>
        Section(values, cutoffHz, stepS, Biquad.ButterworthDamping);

    /// <summary>The same for each axis, on a copy.</summary>
    public static Vec3[] BothWays(Vec3[] vectors, double cutoffHz, double stepS)
    {
        double[][] axes = [.. Enumerable.Range(0, 3).Select(axis => Array.ConvertAll(vectors, vector => vector[axis]))];
        Array.ForEach(axes, values => BothWays(values, cutoffHz, stepS));
        return [.. axes[0].Select((x, row) => new Vec3(x, axes[1][row], axes[2][row]))];
    }

    /// <summary>
    /// A steeper filter for values without NaNs that are to be differentiated, such as a walker's position. They
    /// are mirrored through each end first, or the filter would start from rest there.
    /// </summary>
    public static void KeepingSlopes(Span<double> values, double cutoffHz, double stepS, int order = 4)
    {
        int extra = (int)Math.Min(values.Length - 1, stepS > 0 ? 1.5 * order / (cutoffHz * stepS) : 0);
        double[] longer = new double[values.Length + 2 * extra];
        values.CopyTo(longer.AsSpan(extra));
        for (int step = 1; step <= extra; step++)
        {
            longer[extra - step] = 2 * values[0] - values[step];
            longer[^(extra - step + 1)] = 2 * values[^1] - values[^(step + 1)];
        }

        for (int pole = 1; pole < order; pole += 2)
        {
            Section(longer, cutoffHz, stepS, damping: 2 * Math.Cos(Math.PI * pole / (2 * order)));
        }

        longer.AsSpan(extra, values.Length).CopyTo(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Section(Span<double> values, double cutoffHz, double stepS, double damping)
    {
        for (int pass = 0; pass < 2 && cutoffHz * stepS < 0.45; pass++)
        {
            var section = new Biquad(cutoffHz * stepS, damping);
            foreach (ref double value in values)
            {
                value = section.Next(value);
            }

            values.Reverse();
        }
    }
}
