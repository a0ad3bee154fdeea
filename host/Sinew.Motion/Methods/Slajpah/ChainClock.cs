using Sinew.Motion.Alignment;
using Sinew.Motion.Chain;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>The even instants at which all filters of the chain step together, from a neutral stand onwards.</summary>
/// <param name="StandRows">How many of the first ones the wearer is still for.</param>
internal sealed record ChainClock(double[] TimeS, double StepS, int StandRows)
{
    private const double StillRadPerS = 0.25;

    /// <summary>Starts as early as the wearer is still, since a longer stand gives the gyros a better zero.</summary>
    public static ChainClock From(NeutralStand stand, BodySignals signals, double[] instantsS)
    {
        int first = Array.BinarySearch(instantsS, stand.InstantsS[0]);
        while (first > 0 && signals.Sensors.Values.All(
            sensor => !(sensor.SpeedRadPerS(instantsS[first - 1]) >= StillRadPerS))
            && signals.Sensors.Values.Any(sensor => sensor.At(instantsS[first - 1]).IsKnown))
        {
            first--;
        }

        double stepS = Timing.TypicalStepS(instantsS);
        List<double> timeS = [instantsS[first]];
        foreach (double instantS in instantsS.AsSpan(first))
        {
            // Of a long silence one instant is enough to stop the filters, and a stray stamp cannot fill memory.
            if (instantS - timeS[^1] > 2 * (stepS + SampleTimes.LongestBridgeS))
            {
                timeS.AddRange((timeS[^1] + instantS) / 2, instantS);
            }

            while (timeS[^1] + stepS / 2 < instantS)
            {
                timeS.Add(timeS[^1] + stepS);
            }
        }

        return new ChainClock([.. timeS], stepS, timeS.Count(atS => atS <= stand.InstantsS[^1]));
    }
}
