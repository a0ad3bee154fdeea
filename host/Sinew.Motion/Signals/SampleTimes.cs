namespace Sinew.Motion.Signals;

/// <summary>When a track's rows were sampled, as far as their stamps tell.</summary>
internal static class SampleTimes
{
    /// <summary>Limb motion is smooth enough to be interpolated across a hole this long.</summary>
    public const double LongestBridgeS = 0.1;

    /// <summary>For a track whose stamps never advance.</summary>
    private const double AssumedStepS = 0.01;

    private const double LongestStepS = 1;

    /// <summary>With repeated stamps spread out, and jitter taken out. Clean stamps come back as they are.</summary>
    public static (double[] TimeS, double TypicalStepS) From(double[] stampsS)
    {
        double[] timeS = SteadyClock.Of(Spread(stampsS));
        return (timeS, Timing.TypicalStepS(timeS) is > 0 and var stepS ? Math.Min(stepS, LongestStepS) : AssumedStepS);
    }

    /// <summary>
    /// With each table's sensor on the times at which it sampled. Nodes stamp their samples themselves.
    /// </summary>
    public static Trial Steadied(Trial trial) => trial.IsFromNodes ? trial : trial with
    {
        Imus = [.. trial.Imus.Select(WithoutCopies).Select(track => track with { TimeS = From(track.TimeS).TimeS })],
    };

    /// <summary>
    /// Some loggers write a row twice. In a packet, though, rows that happen to be alike are samples.
    /// </summary>
    private static ImuTrack WithoutCopies(ImuTrack track)
    {
        bool IsCopy(int row) => Equals(track.GyroRadPerS?[row], track.GyroRadPerS?[row - 1])
            && Equals(track.AccelMps2?[row], track.AccelMps2?[row - 1])
            && Equals(track.DeviceOrientation?[row], track.DeviceOrientation?[row - 1]);

        int[] repeats = [.. Enumerable.Range(1, Math.Max(0, track.TimeS.Length - 1))
            .Where(row => track.TimeS[row] == track.TimeS[row - 1])];
        HashSet<int> copies = [.. repeats.Where(IsCopy)];
        T[]? Kept<T>(IReadOnlyList<T>? values) => values?.Where((_, row) => !copies.Contains(row)).ToArray();
        return copies.Count == 0 || copies.Count < repeats.Length ? track : track with
        {
            TimeS = Kept(track.TimeS)!,
            GyroRadPerS = Kept(track.GyroRadPerS),
            AccelMps2 = Kept(track.AccelMps2),
            MagUt = Kept(track.MagUt),
            DeviceOrientation = Kept(track.DeviceOrientation),
            Flags = Kept(track.Flags),
        };
    }

    /// <summary>Rows that share a stamp came in one packet: they were sampled evenly up to the next stamp.</summary>
    private static double[] Spread(double[] stampsS)
    {
        if (!Enumerable.Range(1, Math.Max(0, stampsS.Length - 1)).Any(row => stampsS[row] == stampsS[row - 1]))
        {
            return stampsS;
        }

        double usualSpanS = Timing.TypicalStepS(stampsS) is > 0 and var found ? found : AssumedStepS * stampsS.Length;
        double[]? spreadS = null;
        for (int first = 0, next = 1; first < stampsS.Length; first = next++)
        {
            while (next < stampsS.Length && stampsS[next] == stampsS[first])
            {
                next++;
            }

            double spanS = next < stampsS.Length ? stampsS[next] - stampsS[first] : usualSpanS;
            spanS = spanS > usualSpanS + LongestBridgeS ? usualSpanS : spanS;
            for (int row = first + 1; row < next; row++)
            {
                (spreadS ??= [.. stampsS])[row] += spanS * (row - first) / (next - first);
            }
        }

        return spreadS ?? stampsS;
    }
}
