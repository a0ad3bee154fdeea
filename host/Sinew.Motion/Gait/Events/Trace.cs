using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Events;

/// <summary>
/// A signal at even steps, with a row of NaN for each hole. A search for something that it lacks gives NaN.
/// </summary>
internal sealed record Trace(double[] TimeS, double StepS, double[] Values)
{
    /// <summary>The doubts of each row, if it has any.</summary>
    public SampleFlags[]? Flags { get; init; }

    public double this[int row] => row >= 0 && row < Values.Length ? Values[row] : double.NaN;

    /// <summary>Even instants that cover a clock, and one that falls into each of its holes.</summary>
    public static (double[] TimeS, double StepS) GridOver(double[] clockS, double finestStepS)
    {
        const double CoarsestStepS = 0.01;
        double ownStepS = Timing.TypicalStepS(clockS);
        double stepS = ownStepS > 0 ? Math.Clamp(ownStepS, finestStepS, CoarsestStepS) : CoarsestStepS;
        int[] firsts = [.. Enumerable.Range(0, clockS.Length)
            .Where(row => row == 0 || clockS[row] - clockS[row - 1] > stepS + 2 * SampleTimes.LongestBridgeS)];
        int[] counts = [.. firsts.Zip(
            firsts.Skip(1).Append(clockS.Length),
            (first, end) => (int)((clockS[end - 1] - clockS[first]) / stepS) + 1)];
        double[] gridS = new double[Math.Max(counts.Sum() + counts.Length - 1, 0)];
        for (int run = 0, row = 0; run < firsts.Length; run++)
        {
            if (run > 0)
            {
                gridS[row] = (gridS[row - 1] + clockS[firsts[run]]) / 2;
                row++;
            }

            for (int step = 0; step < counts[run]; step++)
            {
                gridS[row++] = clockS[firsts[run]] + step * stepS;
            }
        }

        return (gridS, stepS);
    }

    /// <summary>The first row at or after an instant, or else the last.</summary>
    public int RowAt(double atS) => Math.Min(Timing.FirstRowFrom(TimeS, atS), TimeS.Length - 1);

    public int RowsIn(double spanS) => (int)Math.Round(spanS / StepS);

    /// <summary>Whether it has values throughout.</summary>
    public bool Covers(double fromS, double toS) =>
        fromS >= TimeS[0] && toS <= TimeS[^1] && double.IsFinite(Integral(RowAt(fromS), RowAt(toS)));

    public SampleFlags FlagsIn(double fromS, double toS) =>
        (Flags?[RowAt(fromS)..(RowAt(toS) + 1)] ?? []).Aggregate(SampleFlags.None, (all, own) => all | own);

    /// <summary>In place.</summary>
    public Trace Smooth(double cutoffHz)
    {
        LowPass.BothWays(Values, cutoffHz, StepS);
        return this;
    }

    public void Negate()
    {
        foreach (ref double value in Values.AsSpan())
        {
            value = -value;
        }
    }

    public Trace Slope() =>
        this with { Values = [.. Values.Select((_, row) => (this[row + 1] - this[row - 1]) / (2 * StepS))] };

    /// <summary>Each unbroken stretch of rows whose values pass a test, both ends included.</summary>
    public IEnumerable<(int First, int Last)> Stretches(Func<double, bool> passes) =>
        Values.Stretches(passes).Select(rows => (rows.Start.Value, rows.End.Value - 1));

    public int LowestRow(int first, int last) => ExtremeRow(first, last, sign: -1);

    public int HighestRow(int first, int last) => ExtremeRow(first, last, sign: 1);

    public double Integral(int first, int last)
    {
        double sum = 0;
        for (int row = first; row <= last; row++)
        {
            sum += this[row];
        }

        return sum * StepS;
    }

    /// <summary>When the signal first passes a level, searching from one row towards another, either way.</summary>
    public double CrossingS(int from, int to, double level)
    {
        int step = Math.Sign(to - from);
        for (int row = from; row != to && double.IsFinite(this[row + step] + this[row]); row += step)
        {
            if (this[row] > level != this[row + step] > level)
            {
                return double.Lerp(TimeS[row], TimeS[row + step], (level - this[row]) / (this[row + step] - this[row]));
            }
        }

        return double.NaN;
    }

    /// <summary>The first local minimum under a ceiling, sought likewise, and placed between rows.</summary>
    public double DipS(int from, int to, double ceiling = double.PositiveInfinity)
    {
        for (int row = from; row != to; row += Math.Sign(to - from))
        {
            (double before, double here, double after) = (this[row - 1], this[row], this[row + 1]);
            if (here < ceiling && here < before && here <= after)
            {
                return TimeS[row] + StepS * (before - after) / (2 * (before - 2 * here + after));
            }
        }

        return double.NaN;
    }

    private int ExtremeRow(int first, int last, int sign)
    {
        int best = Math.Clamp(first, 0, Values.Length - 1);
        for (int row = best + 1; row <= last; row++)
        {
            best = sign * this[row] > sign * Values[best] || (double.IsNaN(Values[best]) && row < Values.Length)
                ? row
                : best;
        }

        return best;
    }
}
