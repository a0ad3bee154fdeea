namespace Sinew.Motion.Gait.Events;

/// <summary>
/// Jürgens' (2016) rules. Each looks outwards from the peak of the sagittal rate in a swing: back for toe-off, and on
/// for contact. The thesis gives no search windows, so those are Sinew's. What a rule does not find is NaN.
/// </summary>
internal static class JuergensEvents
{
    private const double WindowS = 0.25;

    /// <summary>Methods 1 and 3. Only a negative minimum counts, since a foot's rate may dip in mid-swing.</summary>
    public static Swing RateMinima(Limb limb, Swing swing) =>
        Outwards(limb, swing, (peak, end) => limb.RateRadPerS.DipS(peak, end, ceiling: 0));

    /// <summary>Methods 2 and 4.</summary>
    public static Swing RateZeros(Limb limb, Swing swing) =>
        Outwards(limb, swing, (peak, end) => limb.RateRadPerS.CrossingS(peak, end, 0));

    /// <summary>Methods 5 and 7: the minima of another signal that are nearest to those of the rate.</summary>
    public static Swing Minima(Trace signal, Limb foot, Swing swing) => Nearest(signal, foot, swing, sign: 1);

    /// <summary>Methods 6 and 8.</summary>
    public static Swing Maxima(Trace signal, Limb foot, Swing swing) => Nearest(signal, foot, swing, sign: -1);

    /// <summary>Method 1 for instants and cycles; for phases 7 and 4, whose biases cancelled for him.</summary>
    public static Swing Mixed(Limb shank, Limb foot, Swing swing) => RateMinima(shank, swing) with
    {
        ForPhases = (Minima(foot.SlopeRadPerS2, foot, swing).ToeOffS, RateZeros(foot, swing).ContactS),
    };

    private static Swing Outwards(Limb limb, Swing swing, Func<int, int, double> search)
    {
        Trace rate = limb.OutlineRadPerS;
        int peak = rate.HighestRow(rate.RowAt(swing.ToeOffS), rate.RowAt(swing.ContactS));
        return rate[peak] > Limb.QuietRadPerS
            ? new(search(peak, rate.RowAt(swing.ToeOffS - WindowS)),
                search(peak, rate.RowAt(swing.ContactS + WindowS)), swing.Source)
            : new(double.NaN, double.NaN, swing.Source);
    }

    private static Swing Nearest(Trace signal, Limb foot, Swing swing, int sign)
    {
        Swing minima = RateMinima(foot, swing);
        return minima.DurationS > 0 ? new(Near(minima.ToeOffS), Near(minima.ContactS), swing.Source) : minima;

        double Near(double atS)
        {
            Range rows = signal.RowAt(atS - WindowS)..(signal.RowAt(atS + WindowS) + 1);
            double[] values = [.. signal.Values[rows].Select(value => sign * value)];
            var near = new Trace(signal.TimeS[rows], signal.StepS, values);
            return values.Select((_, row) => near.DipS(row, row + 1)).Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN).MinBy(dipS => Math.Abs(dipS - atS));
        }
    }
}
