namespace Sinew.Motion.Signals;

/// <summary>How much one sensor delivered.</summary>
/// <param name="Missing">Samples known to be absent.</param>
/// <param name="RateHz">Null for a single sample.</param>
public sealed record SensorFacts(string Name, long Samples, long Missing, double StartS, double EndS, double? RateHz)
{
    /// <summary>Null for a sensor whose name is no segment's.</summary>
    public string? Segment => Body.Segment.FromName(Name)?.Name;

    public string? NodeId { get; init; }

    public int Restarts { get; init; }

    /// <summary>Tables do not number their samples, so the missing ones are counted from the holes in time.</summary>
    public static SensorFacts Of(string name, double[] timeS)
    {
        double stepS = Timing.TypicalStepS(timeS);
        long missing = 0;
        for (int row = 1; row < timeS.Length; row++)
        {
            double steps = (timeS[row] - timeS[row - 1]) / stepS;
            missing += steps > 1.75 ? (long)Math.Round(steps) - 1 : 0;
        }

        // Stamps that jitter or repeat leave holes with no sample lost; they cannot lengthen the whole.
        double shortfall = stepS > 0 ? Math.Round((timeS[^1] - timeS[0]) / stepS) + 1 - timeS.Length : 0;
        missing = Math.Min(missing, (long)Math.Max(0, shortfall));
        return new SensorFacts(name, timeS.Length, missing, timeS[0], timeS[^1], stepS > 0 ? 1 / stepS : null);
    }
}
