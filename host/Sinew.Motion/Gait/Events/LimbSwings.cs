using Sinew.Motion.Body;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Events;

/// <summary>Sinew's own detector of swings in a foot's or shank's motion.</summary>
internal static class LimbSwings
{
    private const double LeastPeakRadPerS = 0.9, LeastSweepRad = 0.2;

    // A shank that tips back over a planted foot, as in a chair rise, turns the same way but moves backwards.
    private const double LeastSpeedMps = 0.4, RunUpS = 0.25;

    // Without an accelerometer only the size tells: in a rise a shank tips by 25°, and in a stride by 60°.
    private const double LeastUnfeltSweepRad = 0.55;

    // The toes leave as the rate of push-off collapses, which is sharper in time than its peak.
    private const double PushOffWithinS = 0.2, PushOffShare = 0.75;

    // A shank stops swinging before the heel is down, and is then jolted back.
    private const double JoltWithinS = 0.06, JoltShare = 0.75;

    // Smoothing blurs the end of a hump by about this much.
    private const double BlurS = 0.06;
    private const double ShortestStanceS = 0.15;

    private const double LeastFlatStepM = 0.1;

    // Of a flat step's way: the heel rises before the foot leaves, and the sole settles after it lands.
    private const double LeftShare = 0.05, LandedShare = 0.98;

    /// <summary>One for each hump of the sagittal rate that carries the limb forward.</summary>
    public static Swing[] Find(Limb limb, string source) =>
    [
        .. limb.OutlineRadPerS.Stretches(rate => rate > Limb.QuietRadPerS)
            .Where(hump => IsSwing(limb, hump.First, hump.Last))
            .Select(hump => new Swing(ToeOffS(limb, hump.First, hump.Last), ContactS(limb, hump.Last), source))
            .Where(swing => swing.DurationS > 0)
            .Runs((before, after) => after.ToeOffS - before.ContactS < ShortestStanceS)
            .Select(parts => new Swing(parts[0].ToeOffS, parts[^1].ContactS, source)),
    ];

    /// <summary>
    /// A swing for each move of a foot between two rests. That finds the steps in which it hardly tips: in a tight
    /// turn, to the side, or to bring the feet together. A shank's ankle serves as well.
    /// </summary>
    public static IEnumerable<Swing> Find(FootPath path, string source)
    {
        foreach ((FootRest before, FootRest after) in path.Rests.Zip(path.Rests.Skip(1)))
        {
            Range rows = before.LastRow..(after.FirstRow + 1);
            Vec3 fromM = path.PositionM[before.LastRow], wayM = (path.PositionM[after.FirstRow] - fromM) with { Z = 0 };
            if (wayM.Length >= LeastFlatStepM)
            {
                double[] shares = [.. path.PositionM[rows].Select(atM => (atM - fromM).Dot(wayM) / wayM.LengthSquared)];
                var done = new Trace(path.TimeS[rows], double.NaN, shares);
                yield return new Swing(
                    done.CrossingS(0, shares.Length - 1, LeftShare), done.CrossingS(0, shares.Length - 1, LandedShare),
                    source);
            }
        }
    }

    private static bool IsSwing(Limb limb, int first, int last)
    {
        Trace outline = limb.OutlineRadPerS;
        int peak = outline.HighestRow(first, last), runUp = first;
        while (first - runUp < outline.RowsIn(RunUpS) && double.IsFinite(outline[runUp - 1]))
        {
            runUp--;
        }

        return double.IsFinite(outline[first - 1] + outline[last + 1])
            && outline[peak] >= LeastPeakRadPerS
            && outline.Integral(first, last) >= LeastSweepRad
            && (limb.HasAccelerometer
                ? limb.ForwardMps2.Integral(runUp, peak) >= LeastSpeedMps
                : outline.Integral(first, last) >= LeastUnfeltSweepRad);
    }

    private static double ToeOffS(Limb limb, int first, int last)
    {
        Trace rate = limb.RateRadPerS;
        int push = rate.LowestRow(first - rate.RowsIn(PushOffWithinS), first + 1);
        return rate[push] < -Limb.QuietRadPerS
            ? rate.CrossingS(push, last, PushOffShare * rate[push])
            : rate.TimeS[first];
    }

    /// <summary>The ground stops the forward swing and turns it back.</summary>
    private static double ContactS(Limb limb, int last)
    {
        Trace rate = limb.RateRadPerS;
        int from = rate.HighestRow(last - rate.RowsIn(BlurS), last);
        double stopS = rate.CrossingS(from, last + rate.RowsIn(2 * BlurS), 0);
        if (double.IsNaN(stopS))
        {
            return rate.TimeS[last];
        }

        int jolt = rate.LowestRow(rate.RowAt(stopS), rate.RowAt(stopS + JoltWithinS));
        return limb.Part == BodyPart.Shank ? rate.CrossingS(from, jolt, JoltShare * rate[jolt]) : stopS;
    }
}
