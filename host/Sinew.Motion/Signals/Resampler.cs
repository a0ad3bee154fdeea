using Sinew.Motion.Geometry;

namespace Sinew.Motion.Signals;

/// <summary>
/// Takes the channels of one clock onto an even grid. A short hole is interpolated, and a longer one stays NaN. What
/// a slower grid cannot hold is filtered out first, without delay.
/// </summary>
internal sealed class Resampler
{
    // Of the grid's rate. Run both ways, this keeps 99.8 % up to 0.3 of that rate, and under 0.5 % beyond a half.
    private const double CutoffShare = 0.4;
    private const int FilterOrder = 12;

    // A chip's clock is a few percent off, which is no reason to filter.
    private const double SameRateShare = 0.95;

    private const double SlowestChannelStepS = 1;

    private readonly double[] _timeS;
    private readonly double _stepS;
    private readonly EvenGrid _grid;

    public Resampler(double[] stampsS, EvenGrid grid)
    {
        (_timeS, _grid) = (SampleTimes.From(stampsS).TimeS, grid);
        _stepS = Timing.TypicalStepS(_timeS) is > 0 and var stepS ? stepS : 1 / grid.RateHz;
    }

    public double[] Values(double[] values) => Onto(values, double.NaN, double.IsFinite, double.Lerp, Smoothed);

    /// <summary>Axis by axis, so one that is not known does not cost the others.</summary>
    public Vec3[] Vectors(Vec3[] vectors)
    {
        double[] Axis(int axis) => Values(Array.ConvertAll(vectors, vector => vector[axis]));
        (double[] x, double[] y, double[] z) = (Axis(0), Axis(1), Axis(2));
        return [.. x.Select((_, row) => new Vec3(x[row], y[row], z[row]))];
    }

    /// <summary>Along great arcs, and with no jump between q and -q.</summary>
    public Quat[] Rotations(Quat[] rotations)
    {
        Quat? last = null;
        Quat Steady(Quat q) => (last = (last?.Inverse * q)?.W < 0 ? new Quat(-q.W, -q.X, -q.Y, -q.Z) : q).Value;
        return Onto(
            Array.ConvertAll(rotations, q => q.IsFinite ? Steady(q) : q), Quat.NaN, q => q.IsFinite, Quat.Slerp,
            Smoothed);
    }

    /// <summary>The doubts of the samples that each row lies between or stands for, and of the holes.</summary>
    public SampleFlags[] Flags(SampleFlags[]? flags)
    {
        var rows = new SampleFlags[_grid.Count];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = Bracket.Around(_timeS, _stepS, _grid[row]) is var (before, after, fraction, gap)
                ? fraction < 0.01 ? Own(before) : fraction > 0.99 ? Own(after) : gap | Own(before) | Own(after)
                : SampleFlags.Gap;
        }

        for (int sample = 0; sample < flags?.Length; sample++)
        {
            rows[(int)Math.Clamp(Math.Round(RowAt(_timeS[sample])), 0, rows.Length - 1)] |= flags[sample];
        }

        return rows;

        SampleFlags Own(int sample) => flags?[sample] ?? SampleFlags.None;
    }

    private static void Interpolate<T>(
        ReadOnlySpan<double> timeS, ReadOnlySpan<T> values, Func<T, T, double, T> blend, Func<int, double> instantS,
        Span<T> rows)
    {
        for (int row = 0, after = 0; row < rows.Length; row++)
        {
            double atS = instantS(row);
            while (after < timeS.Length - 1 && timeS[after] < atS)
            {
                after++;
            }

            rows[row] = after == 0 || atS >= timeS[after] ? values[after]
                : blend(values[after - 1], values[after], (atS - timeS[after - 1]) / (timeS[after] - timeS[after - 1]));
        }
    }

    private double RowAt(double atS) => (atS - _grid.StartS) * _grid.RateHz;

    private T[] Onto<T>(
        T[] values, T unknown, Func<T, bool> isKnown, Func<T, T, double, T> blend, Func<T[], double, T[]> smooth)
    {
        (double[] timeS, double stepS) = (_timeS, _stepS);
        if (!values.All(isKnown))
        {
            // A slower channel, such as a magnetometer, is empty between its readings.
            (timeS, values) = ([.. _timeS.Where((_, row) => isKnown(values[row]))], [.. values.Where(isKnown)]);
            stepS = Timing.TypicalStepS(timeS) is <= SlowestChannelStepS and var ownS ? Math.Max(ownS, stepS) : stepS;
        }

        var rows = new T[_grid.Count];
        Array.Fill(rows, unknown);
        for (int first = 0, end = 1; first < timeS.Length; first = end++)
        {
            while (end < timeS.Length && timeS[end] - timeS[end - 1] <= stepS + SampleTimes.LongestBridgeS)
            {
                end++;
            }

            // Sensors never start and stop on the same instant, so the outer ends reach nearly a step further.
            double ReachS(bool isOuter) => (isOuter ? 0.99 : 0.01) * stepS;
            int from = (int)Math.Clamp(Math.Ceiling(RowAt(timeS[first] - ReachS(first == 0))), 0, rows.Length);
            int to = (int)Math.Clamp(RowAt(timeS[end - 1] + ReachS(end == timeS.Length)) + 1, from, rows.Length);
            (double[] stretchS, T[] stretch) = (timeS[first..end], values[first..end]);
            if (_grid.RateHz * stepS < SameRateShare && stretch.Length > 2)
            {
                (stretchS, stretch) = Evened(stretchS, stretch, stepS, blend);
                stretch = smooth(stretch, (stretchS[^1] - stretchS[0]) / (stretch.Length - 1));
            }

            Interpolate(stretchS, stretch, blend, row => _grid[from + row], rows.AsSpan(from..to));
        }

        return rows;
    }

    /// <summary>The filter needs even steps, whatever samples were dropped.</summary>
    private static (double[] TimeS, T[] Values) Evened<T>(
        double[] timeS, T[] values, double stepS, Func<T, T, double, T> blend)
    {
        double steps = timeS.Zip(timeS.Skip(1), (from, to) => Math.Max(1, Math.Round((to - from) / stepS))).Sum();
        int count = (int)Math.Min(steps + 1, 4.0 * timeS.Length);
        double[] evenS =
            [.. Enumerable.Range(0, count).Select(row => timeS[0] + (timeS[^1] - timeS[0]) * row / (count - 1))];
        var even = new T[count];
        Interpolate(timeS, values, blend, row => evenS[row], even);
        return (evenS, even);
    }

    private double[] Smoothed(double[] values, double stepS)
    {
        LowPass.KeepingSlopes(values, CutoffShare * _grid.RateHz, stepS, FilterOrder);
        return values;
    }

    private Quat[] Smoothed(Quat[] rotations, double stepS)
    {
        double[] Part(Converter<Quat, double> part) => Smoothed(Array.ConvertAll(rotations, part), stepS);
        (double[] w, double[] x, double[] y, double[] z) =
            (Part(q => q.W), Part(q => q.X), Part(q => q.Y), Part(q => q.Z));
        return [.. w.Select((_, row) => new Quat(w[row], x[row], y[row], z[row]).Normalized())];
    }
}
