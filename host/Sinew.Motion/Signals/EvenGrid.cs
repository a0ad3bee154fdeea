using static System.FormattableString;

namespace Sinew.Motion.Signals;

/// <summary>Evenly spaced instants.</summary>
internal sealed record EvenGrid(double StartS, double RateHz, int Count)
{
    // Together these keep a grid in proportion to the samples that it is made from.
    private const int AlwaysAllowedRows = 2_000_000, MostRowsPerSample = 2;
    private const double AlwaysAllowedSpanS = 3600, MostSpanOverSampled = 10;

    // For a lone sample, which has no rate.
    private const double UsualRateHz = 100;

    public double this[int row] => StartS + row / RateHz;

    /// <summary>From the first sample of any of the clocks to the last.</summary>
    /// <param name="rateHz">Null for that of the fastest clock.</param>
    /// <exception cref="InputException">It would be far larger than the clocks, as across a very long gap.</exception>
    public static EvenGrid Over(IReadOnlyCollection<double[]> clocks, double? rateHz = null)
    {
        (double[] TimeS, double RateHz)[] own =
            [.. clocks.Select(clock => SampleTimes.From(clock).TimeS).Select(timeS => (timeS, RateOf(timeS)))];
        double startS = own.Min(clock => clock.TimeS[0]), spanS = own.Max(clock => clock.TimeS[^1]) - startS;
        double sampledS = own.Max(clock => clock.TimeS.Length / Math.Max(1, clock.RateHz));
        if (spanS > Math.Max(AlwaysAllowedSpanS, MostSpanOverSampled * sampledS))
        {
            throw new InputException(
                Invariant($"The samples cover {sampledS:F0} s but are spread over {spanS:F0} s, so an even time grid ")
                + "would be nearly all gap. Mend the stray time stamp, or split the input where its clock jumps.");
        }

        // A last stamp that was rounded down still gets its row.
        double fastestHz = own.Max(clock => clock.RateHz), chosenHz = rateHz ?? fastestHz;
        double rows = Math.Floor((spanS + 0.25 / Math.Max(fastestHz, chosenHz)) * chosenHz) + 1;
        double mostRows = Math.Max(AlwaysAllowedRows, (double)MostRowsPerSample * clocks.Max(clock => clock.Length));
        return rows <= mostRows ? new(startS, chosenHz, (int)rows) : throw new InputException(
            Invariant($"{spanS:F0} s at {chosenHz} Hz are {rows:F0} rows, and the limit is {mostRows:F0}; ")
            + "give a lower rate with --resample.");
    }

    /// <summary>The mean over all steps but the holes, since rounded stamps leave any one of them wrong.</summary>
    private static double RateOf(double[] timeS)
    {
        double typicalS = Timing.TypicalStepS(timeS);
        if (double.IsNaN(typicalS))
        {
            return UsualRateHz;
        }

        double meanHz = 1 / timeS.Zip(timeS.Skip(1), (from, to) => to - from)
            .Where(stepS => stepS < 1.75 * typicalS).Average();
        return Math.Abs(meanHz - Math.Round(meanHz)) < 5e-4 * meanHz
            ? Math.Round(meanHz)
            : Math.Max(0.001, Math.Round(meanHz, 3));
    }
}
