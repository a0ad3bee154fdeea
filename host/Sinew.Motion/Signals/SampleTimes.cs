namespace Sinew.Motion.Signals;

/// <summary>When a track's rows were sampled, as far as their stamps tell.</summary>
internal static class SampleTimes
{
    /// <summary>Limb motion is smooth enough to be interpolated across a hole this long.</summary>
    public const double LongestBridgeS = 0.1;

    /// <summary>For a track whose stamps never advance.</summary>
    private const double AssumedStepS = 0.01;

    private const double LongestStepS = 1;

    /// <summary>Rows that share a stamp came in one packet: they were sampled evenly up to the next stamp.</summary>
    public static (double[] TimeS, double TypicalStepS) From(double[] stampsS)
    {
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

        double typicalS = spreadS is null ? usualSpanS : Timing.TypicalStepS(spreadS);
        return (spreadS ?? stampsS, typicalS > 0 ? Math.Min(typicalS, LongestStepS) : AssumedStepS);
    }
}
