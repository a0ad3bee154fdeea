using MathNet.Numerics.Statistics;

namespace Sinew.Motion.Signals;

internal static class Timing
{
    // A long clock is judged by so many stretches, spread evenly.
    private const int MostStretches = 32, StretchRows = 1024;

    /// <summary>
    /// The usual step between samples, unmoved by gaps and repeated stamps. NaN if time never advances.
    /// </summary>
    public static double TypicalStepS(IReadOnlyList<double> timeS)
    {
        int strideRows = Math.Max(StretchRows, timeS.Count / MostStretches);
        List<double> stepsS = [];
        for (int first = 1; first < timeS.Count; first += strideRows)
        {
            for (int row = first; row < Math.Min(first + StretchRows, timeS.Count); row++)
            {
                if (timeS[row] - timeS[row - 1] is > 0 and var stepS)
                {
                    stepsS.Add(stepS);
                }
            }
        }

        return ArrayStatistics.MedianInplace([.. stepsS]);
    }

    /// <summary>The first row at or after an instant, or the number of rows. An even clock takes one look.</summary>
    internal static int FirstRowFrom(double[] timeS, double atS)
    {
        if (timeS.Length == 0 || !(atS > timeS[0]) || atS > timeS[^1])
        {
            return timeS.Length > 0 && atS > timeS[^1] ? timeS.Length : 0;
        }

        double rowsPerS = (timeS.Length - 1) / (timeS[^1] - timeS[0]);
        int low = Math.Clamp((int)((atS - timeS[0]) * rowsPerS), 0, timeS.Length - 2), high = low + 1;
        for (int reach = 1; timeS[low] >= atS; reach *= 2)
        {
            (low, high) = (Math.Max(low - reach, 0), low);
        }

        for (int reach = 1; timeS[high] < atS; reach *= 2)
        {
            (low, high) = (high, Math.Min(high + reach, timeS.Length - 1));
        }

        while (high - low > 1)
        {
            int middle = (low + high) >>> 1;
            (low, high) = timeS[middle] < atS ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>Of two rows that are equally near, the later.</summary>
    internal static int NearestRow(double[] timeS, double atS)
    {
        int after = Math.Min(FirstRowFrom(timeS, atS), timeS.Length - 1);
        return after > 0 && atS - timeS[after - 1] < timeS[after] - atS ? after - 1 : after;
    }

    /// <summary>A node's runs and boots are timed apart, so a short one can overlap the next by milliseconds.</summary>
    internal static void KeepFromFalling(Span<double> timeS)
    {
        for (int row = 1; row < timeS.Length; row++)
        {
            timeS[row] = Math.Max(timeS[row], timeS[row - 1]);
        }
    }
}
