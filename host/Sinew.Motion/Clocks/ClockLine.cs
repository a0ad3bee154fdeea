namespace Sinew.Motion.Clocks;

/// <summary>One clock's reading, and another's reading at that moment or some unknown time after it.</summary>
internal readonly record struct ClockObservation(double From, double LateTo);

/// <summary>A steady relation between two clocks.</summary>
internal readonly record struct ClockLine(double From, double To, double Slope)
{
    public double At(double from) => To + Slope * (from - From);

    /// <summary>
    /// Delays only ever make an observation late, so the truth is the line that lies under all of them and closest to
    /// them (Moon, Skelly and Towsley 1999). That is the edge of their lower convex hull at their mean.
    /// </summary>
    /// <param name="observations">At least one, in rising order.</param>
    /// <param name="tolerance">How far the slope can be off, as a fraction. It steadies the first few seconds.</param>
    public static ClockLine Under(ReadOnlySpan<ClockObservation> observations, double nominalSlope, double tolerance)
    {
        List<ClockObservation> hull = [];
        double mean = 0;
        foreach (ClockObservation next in observations)
        {
            while (hull is [.., var before, var last] && !TurnsUpward(before, last, next))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(next);
            mean += next.From / observations.Length;
        }

        int edge = hull.FindIndex(corner => corner.From > mean);
        double slope = edge < 1 ? nominalSlope : Math.Clamp(
            (hull[edge].LateTo - hull[edge - 1].LateTo) / (hull[edge].From - hull[edge - 1].From),
            nominalSlope * (1 - tolerance),
            nominalSlope * (1 + tolerance));
        return new ClockLine(mean, hull.Min(corner => corner.LateTo - slope * (corner.From - mean)), slope);
    }

    private static bool TurnsUpward(ClockObservation a, ClockObservation b, ClockObservation c) =>
        (b.From - a.From) * (c.LateTo - a.LateTo) > (b.LateTo - a.LateTo) * (c.From - a.From);
}
