using MathNet.Numerics.Statistics;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

/// <summary>From swings to strides, and the place of each in its walk.</summary>
internal static class Strides
{
    // How far from a swing the rest is sought when the foot stands before or after it.
    private const double StandingS = 0.8;

    // A foot that is seen to stay down this long after its last swing has stopped; the data did not merely end.
    private const double StoppedS = 1;

    // With less data than this on either side of its swing, a foot is not seen to rest.
    private const double SettlingS = 0.25;

    private const double SteadyTolerance = 0.1;

    public static Stride[] Of(Leg leg, Swing[] swings) =>
    [
        .. Walking.BetweenStands(swings, swing => swing)
            .SelectMany(bout => bout.Runs((before, after) =>
                after.ToeOffS > before.ContactS && leg.IsSeen(before.ContactS, after.ToeOffS)))
            .SelectMany(walk => OfWalk(leg, walk)),
    ];

    public static Stride[] WithOpposites(Stride[] strides, Stride[] others) => [.. strides.Select(stride =>
    {
        int next = others.FirstAfter(stride.Swing.MiddleS, other => other.Swing.MiddleS);
        bool IsInStance(int index) => index >= 0 && others[index].Swing.MiddleS > stride.CycleStartS;
        bool LeadsOff(int index) =>
            index >= 0 && stride.Before is null && others[index].Swing.ContactS > stride.StartS - StandingS;
        return (IsInStance(next - 1) && !IsInStance(next - 2)) || LeadsOff(next - 1)
            ? stride with { Opposite = others[next - 1] }
            : stride;
    })];

    /// <summary>
    /// Marks the strides at each end of a straight stretch that are off its pace. An odd stride in the middle stays, or
    /// an uneven gait would be reported as an even one.
    /// </summary>
    public static Stride[] WithChangesOfPace(Stride[] strides) =>
    [
        .. strides.Runs((before, after) => before.Kind == after.Kind).SelectMany(stretch =>
        {
            double usualS = stretch.Select(stride => stride.CycleS).Median();
            double usualM = stretch.Select(stride => stride.LengthM).Where(double.IsFinite).Median();
            bool IsOnPace(Stride stride) => !(Math.Abs(stride.CycleS / usualS - 1) > SteadyTolerance
                || Math.Abs(stride.LengthM / usualM - 1) > SteadyTolerance);
            (int first, int last) = (stretch.FindIndex(IsOnPace), stretch.FindLastIndex(IsOnPace));
            return stretch.Select((stride, index) => stride.Kind == StrideKind.Steady && (index < first || index > last)
                ? stride with { Kind = StrideKind.Changing }
                : stride);
        }),
    ];

    private static IEnumerable<Stride> OfWalk(Leg leg, List<Swing> walk)
    {
        (double firstS, double lastS) = (walk[0].ToeOffS, walk[^1].ContactS);
        double[] restsS =
        [
            leg.RestS(firstS - SeenS(spanS => leg.IsSeen(firstS - spanS, firstS)), firstS),
            .. walk.Zip(walk.Skip(1), (before, after) => leg.RestS(before.ContactS, after.ToeOffS)),
            leg.RestS(lastS, lastS + SeenS(spanS => leg.IsSeen(lastS, lastS + spanS))),
        ];
        bool stops = leg.IsSeen(lastS, lastS + StoppedS);
        return walk.Select((swing, index) =>
        {
            (double startS, double endS) = (restsS[index], restsS[index + 1]);
            Swing? before = walk.ElementAtOrDefault(index - 1);
            return new Stride(leg.Side, startS, endS, swing, before)
            {
                Kind = before is null ? StrideKind.First
                    : stops && index == walk.Count - 1 ? StrideKind.Last
                    : StrideKind.Steady,
                LengthM = leg.IsSeen(swing.ToeOffS - SettlingS, swing.ContactS + SettlingS)
                    ? leg.TravelM(startS, endS)
                    : double.NaN,
                TurnDeg = double.RadiansToDegrees(leg.Limb?.TurnRad(startS, endS) ?? double.NaN),
                Flags = leg.FlagsIn(before?.ContactS ?? startS, endS),
            };
        });
    }

    /// <summary>As much of a stand as there is data for.</summary>
    private static double SeenS(Func<double, bool> isSeen)
    {
        const int Parts = 16;
        return Enumerable.Range(0, Parts).Select(part => StandingS * (Parts - part) / Parts).FirstOrDefault(isSeen);
    }
}
