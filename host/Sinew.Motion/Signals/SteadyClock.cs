using MathNet.Numerics.Statistics;

namespace Sinew.Motion.Signals;

/// <summary>
/// Takes the jitter out of stamps. A chip samples evenly, and a logger stamps each row when it gets to it, so the
/// stamps scatter about a line. A lost sample shifts that line for good, and so stays a hole.
/// </summary>
internal static class SteadyClock
{
    private const int WindowRows = 16, KnotRows = 256, MostRowsJudged = 5000;

    /// <summary>In steps. Less is rounding, which does no harm.</summary>
    private const double LeastJitter = 0.04;

    /// <summary>The same array if its stamps are even, or if the sampling itself was uneven.</summary>
    public static double[] Of(double[] stampsS)
    {
        if (stampsS.Length < 4 * WindowRows)
        {
            return stampsS;
        }

        // Over many rows the errors of uneven sampling add up, and those of late stamps do not.
        double stepS = Spans(stampsS, WindowRows).Median() / WindowRows;
        double ScatterS(int rows) =>
            Spans(stampsS, rows).Select(spanS => Math.Abs(spanS - rows * stepS)).Quantile(0.75);
        if (!(stepS > 0 && ScatterS(1) is var jitterS && jitterS > LeastJitter * stepS
            && ScatterS(WindowRows) < 2 * jitterS))
        {
            return stampsS;
        }

        stepS = MeanStepS(stampsS, stepS);
        double[] timeS = [.. stampsS];
        int first = 0;
        foreach (int end in RowsAfterHoles(stampsS, stepS, jitterS).Append(stampsS.Length))
        {
            Straighten(timeS.AsSpan(first..end), stepS);
            first = end;
        }

        Timing.KeepFromFalling(timeS);
        return timeS;
    }

    private static IEnumerable<double> Spans(double[] stampsS, int rows)
    {
        for (int row = rows; row < stampsS.Length; row += (stampsS.Length / MostRowsJudged) | 1)
        {
            yield return stampsS[row] - stampsS[row - rows];
        }
    }

    // The median of rounded stamps is itself rounded.
    private static double MeanStepS(double[] stampsS, double stepS) => Spans(stampsS, WindowRows)
        .Select(spanS => spanS / WindowRows).Where(ownS => Math.Abs(ownS / stepS - 1) < 0.75 / WindowRows)
        .DefaultIfEmpty(stepS).Average();

    /// <summary>Where the rows that follow lie on another line than those before.</summary>
    private static IEnumerable<int> RowsAfterHoles(double[] stampsS, double stepS, double jitterS)
    {
        // Wide scatter takes more rows to average out, and makes long steps of its own.
        int windowRows = jitterS > stepS / 2 ? 3 * WindowRows : WindowRows;
        double longStepS = Math.Max(1.75 * stepS, stepS + 2 * jitterS);
        double ShiftS(int row)
        {
            int rows = Math.Min(windowRows, Math.Min(row, stampsS.Length - row));
            double sumS = 0;
            for (int each = row; each < row + rows; each++)
            {
                sumS += stampsS[each] - stampsS[each - rows];
            }

            return sumS / rows - rows * stepS;
        }

        double StepTo(int row) => stampsS[row] - stampsS[row - 1];
        for (int row = 1; row < stampsS.Length; row++)
        {
            int first = row;
            while (row < stampsS.Length && Math.Abs(ShiftS(row)) > 0.6 * stepS)
            {
                row++;
            }

            // Holes close together share one stretch, so each long step in it counts.
            int longest = row > first ? Enumerable.Range(first, row - first).MaxBy(StepTo) : -1;
            for (int each = first; each < row; each++)
            {
                if (each == longest || StepTo(each) > longStepS)
                {
                    yield return each;
                }
            }
        }
    }

    /// <summary>
    /// Puts a run without holes on a line through the means of its blocks, which follows a drifting rate.
    /// </summary>
    private static void Straighten(Span<double> timeS, double stepS)
    {
        int blocks = timeS.Length < 4 * WindowRows ? 1 : Math.Max(2, timeS.Length / KnotRows);
        var knots = new (double Row, double AtS)[blocks];
        double originS = timeS[0];
        for (int block = 0; block < blocks; block++)
        {
            (int from, int to) =
                ((int)((long)timeS.Length * block / blocks), (int)(timeS.Length * (block + 1L) / blocks));
            knots[block].Row = (from + to - 1) / 2.0;
            foreach (double stampS in timeS[from..to])
            {
                knots[block].AtS += (stampS - originS) / (to - from);
            }
        }

        for (int row = 0, knot = 0; row < timeS.Length; row++)
        {
            knot += knot + 2 < blocks && row > knots[knot + 1].Row ? 1 : 0;
            double slopeS = blocks == 1
                ? stepS
                : (knots[knot + 1].AtS - knots[knot].AtS) / (knots[knot + 1].Row - knots[knot].Row);
            timeS[row] = originS + knots[knot].AtS + (row - knots[knot].Row) * slopeS;
        }
    }
}
