using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Results;

namespace Sinew.Motion.Comparison;

/// <summary>
/// Finds the offset at which two tables move most alike: every offset on a grid by FFT, then the best of them between
/// samples. The correlation is Pearson's over just what overlaps, so neither empty cells nor a bias pull at it.
/// </summary>
internal sealed class Correlator
{
    private const int MostColumns = 6, MostPeaks = 8, MostGridPoints = 1 << 18, MostFinePoints = 4000;
    private const double FinestGridS = 0.02, ResolutionS = 1e-5;

    // A few samples at the very ends correlate well by chance.
    private const double LeastOverlap = 0.5, LeastOverlapNearHint = 0.05;
    private const int FewestPairs = 8;

    private const double HintReachS = 0.4, WeakCorrelation = 0.7;

    // A rival leaves at most this many times the best peak's misfit, 1 - r, give or take a little.
    private const double RivalMisfit = 1.5, MisfitSlack = 0.005;

    private readonly (Signal A, Signal B)[] _pairs;
    private readonly double _gridS;

    private Correlator((Signal A, Signal B)[] pairs)
    {
        (Signal a, Signal b) = pairs[0];
        _pairs = pairs;
        _gridS = new[] { FinestGridS, a.StepS, b.StepS, (LengthS(a) + LengthS(b)) / MostGridPoints }.Max();
    }

    /// <summary>Null if no shared column moves in both.</summary>
    /// <param name="nearS">Confines the search to less than half a stride around this offset.</param>
    public static ClockMatch? Match(ResultTable a, ResultTable b, double? nearS)
    {
        (double stepAS, double stepBS) = (Signal.StepOf(a), Signal.StepOf(b));
        (Signal, Signal)[] liveliest =
        [
            .. (from name in a.Columns.Select(column => column.Name).Intersect(b.Columns.Select(column => column.Name))
                let variance = Math.Min(VarianceOf(a[name]), VarianceOf(b[name]))
                where variance > 1e-18
                orderby variance descending
                select (new Signal(a.TimeS, a[name], stepAS), new Signal(b.TimeS, b[name], stepBS))).Take(MostColumns),
        ];
        if (liveliest.Length == 0 || new Correlator(liveliest).Peaks(nearS) is not [var best, .. var others])
        {
            return null;
        }

        CorrelationPeak[] rivals =
            [.. others.Where(peak => 1 - peak.Correlation <= RivalMisfit * (1 - best.Correlation) + MisfitSlack)];
        bool isWeak = best.Correlation < WeakCorrelation;
        string doubt = isWeak ? " That is weak: the two may not show the same movement."
            : rivals.Length > 0 ? " Other offsets fit about as well, as when a movement repeats."
            : "";
        return new ClockMatch(AlignBy.Correlation, best.OffsetS)
        {
            Correlation = best.Correlation,
            IsAmbiguous = isWeak || rivals.Length > 0,
            Rivals = rivals,
            Basis = FormattableString.Invariant($"The {a.Name} correlate at {best.Correlation:F3}.{doubt}"),
        };
    }

    private static double VarianceOf(IReadOnlyList<double> values) => values.Where(double.IsFinite).Variance();

    private static double LengthS(Signal signal) => signal.EndS - signal.StartS;

    private CorrelationPeak[] Peaks(double? nearS)
    {
        CorrelationPeak[] grid = OnGrid(nearS is null ? LeastOverlap : LeastOverlapNearHint);
        IEnumerable<CorrelationPeak> summits =
            from index in Enumerable.Range(1, Math.Max(0, grid.Length - 2))
            let point = grid[index]
            let rise = point.Correlation - grid[index - 1].Correlation
            let fall = point.Correlation - grid[index + 1].Correlation
            where rise > 0 && fall >= 0
            where nearS is not { } hintS || Math.Abs(point.OffsetS - hintS) <= HintReachS + _gridS

            // By the top of a parabola, or the strides that happen to fall on the grid would crowd out the true one.
            orderby point.Correlation + (rise - fall) * (rise - fall) / (8 * (rise + fall)) descending
            select point;
        return
        [
            .. summits.Take(MostPeaks).Select(summit => Refined(summit.OffsetS))
                .Where(peak => double.IsFinite(peak.Correlation)).OrderByDescending(peak => peak.Correlation),
        ];
    }

    /// <summary>In order of offset; NaN where too little overlaps.</summary>
    private CorrelationPeak[] OnGrid(double leastOverlap)
    {
        (Signal firstA, Signal firstB) = _pairs[0];
        (int countA, int countB) = ((int)(LengthS(firstA) / _gridS) + 1, (int)(LengthS(firstB) / _gridS) + 1);
        int size = Euclid.CeilingToPowerOfTwo(countA + countB);
        var sums = new Spread[size];
        foreach ((Signal a, Signal b) in _pairs)
        {
            (Complex[][] ofA, Complex[][] ofB) = (Spectra(a, countA, size), Spectra(b, countB, size));
            double[] Sum(int powerA, int powerB) => AtEveryLag(ofA[powerA], ofB[powerB]);
            (double[] n, double[] x, double[] y) = (Sum(0, 0), Sum(1, 0), Sum(0, 1));
            (double[] xx, double[] yy, double[] xy) = (Sum(2, 0), Sum(0, 2), Sum(1, 1));
            for (int lag = 0; lag < size; lag++)
            {
                sums[lag] = sums[lag].With(Math.Round(n[lag]), x[lag], y[lag], xx[lag], yy[lag], xy[lag]);
            }
        }

        double fewest = Math.Max(FewestPairs, leastOverlap * sums.Max(sum => sum.Count));
        return
        [
            .. from lag in Enumerable.Range(1 - countB, countA + countB - 1)
               let sum = sums[(lag + size) % size]
               select new CorrelationPeak(
                   firstA.StartS - firstB.StartS + lag * _gridS, sum.Count >= fewest ? sum.Correlation : double.NaN),
        ];
    }

    /// <summary>Of the signal to the powers 0, 1 and 2, each zero where it is unknown.</summary>
    private Complex[][] Spectra(Signal signal, int count, int size)
    {
        double mean = signal.Values.Where(double.IsFinite).Mean();
        Complex[][] powers = [new Complex[size], new Complex[size], new Complex[size]];
        for (int index = 0; index < count; index++)
        {
            double value = signal.At(signal.StartS + index * _gridS) - mean;
            if (double.IsFinite(value))
            {
                (powers[0][index], powers[1][index], powers[2][index]) = (1, value, value * value);
            }
        }

        Array.ForEach(powers, power => Fourier.Forward(power, FourierOptions.Matlab));
        return powers;
    }

    private static double[] AtEveryLag(Complex[] a, Complex[] b)
    {
        Complex[] product = [.. a.Zip(b, (x, y) => x * Complex.Conjugate(y))];
        Fourier.Inverse(product, FourierOptions.Matlab);
        return Array.ConvertAll(product, value => value.Real);
    }

    /// <summary>A golden-section search, on instants that stay inside both tables all the while.</summary>
    private CorrelationPeak Refined(double aroundS)
    {
        (Signal a, Signal b) = _pairs[0];
        (double lowS, double highS) = (aroundS - _gridS, aroundS + _gridS);
        (double fromS, double toS) = (Math.Max(a.StartS, b.StartS + highS), Math.Min(a.EndS, b.EndS + lowS));

        // Spread by the golden ratio, they fall evenly between rows: interpolation, which smooths noise, then
        // favours no offset.
        int count = (int)Math.Clamp(2 * (toS - fromS) / _gridS, 200, MostFinePoints);
        double[] instantsS = [.. Enumerable.Range(0, count)
            .Select(index => double.Lerp(fromS, toS, index * Constants.GoldenRatio % 1))];
        double[][] valuesA = [.. _pairs.Select(pair => Array.ConvertAll(instantsS, pair.A.At))];
        CorrelationPeak At(double offsetS) => new(offsetS, CorrelationAt(offsetS, instantsS, valuesA));

        CorrelationPeak inner = At(double.Lerp(lowS, highS, 2 - Constants.GoldenRatio));
        while (highS - lowS > ResolutionS)
        {
            CorrelationPeak mirrored = At(lowS + highS - inner.OffsetS);
            (inner, CorrelationPeak worse) =
                mirrored.Correlation > inner.Correlation ? (mirrored, inner) : (inner, mirrored);
            (lowS, highS) = worse.OffsetS < inner.OffsetS ? (worse.OffsetS, highS) : (lowS, worse.OffsetS);
        }

        return inner;
    }

    private double CorrelationAt(double offsetS, double[] instantsS, double[][] valuesA)
    {
        Spread pooled = default;
        for (int column = 0; column < _pairs.Length; column++)
        {
            double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
            for (int index = 0; index < instantsS.Length; index++)
            {
                (double a, double b) = (valuesA[column][index], _pairs[column].B.At(instantsS[index] - offsetS));
                if (double.IsFinite(a + b))
                {
                    (n, x, y, xx, yy, xy) = (n + 1, x + a, y + b, xx + a * a, yy + b * b, xy + a * b);
                }
            }

            pooled = pooled.With(n, x, y, xx, yy, xy);
        }

        return pooled.Correlation;
    }

    /// <summary>Sums of squares and products about each column's own means, over all columns.</summary>
    private readonly record struct Spread(double Count, double OfA, double OfB, double Shared)
    {
        public double Correlation => Math.Min(OfA, OfB) > 1e-9 ? Shared / Math.Sqrt(OfA * OfB) : double.NaN;

        public Spread With(double n, double x, double y, double xx, double yy, double xy) => n < 2
            ? this
            : new(Math.Max(Count, n), OfA + xx - x * x / n, OfB + yy - y * y / n, Shared + xy - x * y / n);
    }
}
