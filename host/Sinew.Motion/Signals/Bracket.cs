namespace Sinew.Motion.Signals;

/// <summary>The two samples on either side of an instant, and how far it lies between them.</summary>
internal readonly record struct Bracket(int Before, int After, double Fraction, SampleFlags Flags)
{
    /// <summary>Null where nothing is known: outside the track, or in a long hole.</summary>
    /// <param name="stepS">The track's usual step.</param>
    public static Bracket? Around(double[] timeS, double stepS, double atS)
    {
        int after = Timing.FirstRowFrom(timeS, atS);
        bool isExact = after < timeS.Length && timeS[after] == atS;
        if (isExact || after == 0 || after == timeS.Length)
        {
            // Sensors never start and stop on the same instant, so the ends reach one step further.
            int nearest = Math.Min(after, timeS.Length - 1);
            return isExact || Math.Abs(timeS[nearest] - atS) < stepS
                ? new(nearest, nearest, 0, SampleFlags.None)
                : null;
        }

        double spanS = timeS[after] - timeS[after - 1];
        return spanS > stepS + SampleTimes.LongestBridgeS ? null : new Bracket(
            after - 1, after, (atS - timeS[after - 1]) / spanS,
            spanS > 2.5 * stepS ? SampleFlags.Gap : SampleFlags.None);
    }
}
