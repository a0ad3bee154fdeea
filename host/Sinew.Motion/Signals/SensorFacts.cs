namespace Sinew.Motion.Signals;

/// <summary>How much one sensor delivered.</summary>
public sealed record SensorFacts
{
    internal SensorFacts(string name, long samples, long missing, double startS, double endS, double? rateHz) =>
        (Name, Samples, Missing, StartS, EndS, RateHz) = (name, samples, missing, startS, endS, rateHz);

    public string Name { get; internal init; }

    public long Samples { get; internal init; }

    /// <summary>Samples known to be absent.</summary>
    public long Missing { get; internal init; }

    public double StartS { get; internal init; }

    public double EndS { get; internal init; }

    /// <summary>Null for a single sample.</summary>
    public double? RateHz { get; internal init; }

    /// <summary>Null for a sensor whose name is no segment's.</summary>
    public string? Segment => Body.Segment.FromName(Name)?.Name;

    public string? NodeId { get; internal init; }

    public int Restarts { get; internal init; }

    /// <summary>Tables do not number their samples, so the missing ones are counted from the holes in time.</summary>
    internal static SensorFacts Of(string name, double[] timeS)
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
