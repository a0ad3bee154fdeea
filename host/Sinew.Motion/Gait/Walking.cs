using MathNet.Numerics.Statistics;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

/// <summary>Tells the swings of walking from whatever else legs do.</summary>
internal static class Walking
{
    public const string NotFound =
        "no walking was found, which takes three swings in a row, one leg at a time, with a stance between them";

    // A foot that stays down longer than the first is standing, unless the stances around it are about as slow.
    private const double LongestStanceS = 2, LongestSlowStanceS = 5, SlowStancePerUsual = 1.5;

    private const double ShortestSwingS = 0.12, LongestSwingS = 1.5, LongestLiftS = 0.2;
    private const int FewestSwings = 3;

    // In walking a stance outlasts a swing. In pedalling, dangling or running it is far shorter.
    private const double LeastStancePerSwing = 0.85;

    // A walker's foot carries all the weight; one on a pedal, or in a chair rise, about half or less.
    private const double LeastWeightShare = 0.7, LeastPeakN = 250;

    // An insole that is out of its shoe, or a plate that was missed, has only noise.
    private const double LeastLiveN = 100;

    private const double LeastUsualStrideM = 0.1;

    public static bool CouldBeSwing(Swing swing) => swing.DurationS is >= ShortestSwingS and <= LongestSwingS;

    /// <summary>For each leg, in order.</summary>
    /// <param name="usesLoads">Whether a load, where there is one, times a swing in place of the motion.</param>
    public static Swing[][] SwingsOf(IReadOnlyList<Leg> legs, double? massKg, bool usesLoads)
    {
        double leastPeakN = LeastWeightShare * massKg * World.GravityMps2 ?? LeastPeakN;
        usesLoads &= legs.Any(leg => leg.Load?.PeakN >= leastPeakN);
        Swing[][] found = Cores.Select(legs, leg => WithStances(Candidates(leg, usesLoads)));
        IEnumerable<(int Leg, Swing Swing)> alone =
            from leg in Enumerable.Range(0, legs.Count)
            from swing in found[leg]
            where !Enumerable.Range(0, legs.Count).Any(other =>
                legs[leg].IsOpposite(legs[other]) && found[other].OverlapS(swing) > swing.DurationS / 2)
            orderby swing.ToeOffS
            select (leg, swing);
        ILookup<int, Swing> walked = BetweenStands([.. alone], each => each.Swing)
            .Where(bout => bout.Count >= FewestSwings && !StaysOnTheSpot(bout, legs))
            .SelectMany(bout => bout)
            .ToLookup(each => each.Leg, each => each.Swing);
        return [.. legs.Select((_, leg) => walked[leg].ToArray())];
    }

    /// <summary>
    /// Whether a swing fills a hole in a walk: it has one of the others close on each side, and two on one side. An
    /// ankle's path is too rough to tell a walk from a shuffle by itself.
    /// </summary>
    public static bool Bridges(Swing swing, Swing[] others)
    {
        static bool Follows(Swing? before, Swing? after) => after?.ToeOffS - before?.ContactS <= LongestStanceS;
        int next = others.FirstAfter(swing.MiddleS, other => other.MiddleS);
        Swing? At(int offset) => others.ElementAtOrDefault(next + offset);
        return Follows(At(-1), swing) && Follows(swing, At(0)) && (Follows(At(-2), At(-1)) || Follows(At(0), At(1)));
    }

    /// <summary>Splits swings, which are in order, wherever the walker stood.</summary>
    public static IEnumerable<List<T>> BetweenStands<T>(IReadOnlyList<T> items, Func<T, Swing> swingOf)
    {
        double[] downS =
            [.. items.Zip(items.Skip(1), (before, after) => swingOf(after).ToeOffS - swingOf(before).ContactS)];
        double UsualS(int index) => new[] { index - 2, index - 1, index + 1, index + 2 }
            .Where(other => other >= 0 && other < downS.Length && downS[other] <= LongestSlowStanceS)
            .Select(other => downS[other]).Median();
        bool GoesOn(int index) => downS[index] <= LongestStanceS
            || downS[index] <= Math.Min(LongestSlowStanceS, SlowStancePerUsual * UsualS(index));
        return Enumerable.Range(0, items.Count).Runs((before, _) => GoesOn(before))
            .Select(run => run.ConvertAll(index => items[index]));
    }

    private static Swing[] Candidates(Leg leg, bool usesLoads)
    {
        Swing[] moving = [.. leg.MovingSwings().Where(CouldBeSwing)];
        Swing[] unloaded = usesLoads && leg.Load is { PeakN: >= LeastLiveN } load
            ? [.. load.Swings().Select(swing => OnceLifted(swing, moving)).Where(CouldBeSwing)]
            : [];
        return unloaded.FilledFrom(moving);
    }

    /// <summary>Setting off, a walker takes the weight off a foot well before lifting it.</summary>
    private static Swing OnceLifted(Swing unloaded, Swing[] moving) =>
        moving.FirstOverlapping(unloaded) is { } moved && moved.ToeOffS > unloaded.ToeOffS + LongestLiftS
            ? new Swing(moved.ToeOffS, unloaded.ContactS, unloaded.Source)
            : unloaded;

    /// <summary>Drops each swing that follows or leads its neighbours with too short a stance.</summary>
    private static Swing[] WithStances(Swing[] swings)
    {
        double? StancePerSwing(int first) =>
            (swings.ElementAtOrDefault(first), swings.ElementAtOrDefault(first + 1)) is ({ } before, { } after)
            && after.ToeOffS - before.ContactS is <= LongestStanceS and var stanceS
                ? stanceS / Math.Min(before.DurationS, after.DurationS)
                : null;
        return [.. swings.Where((_, index) =>
            !(new[] { StancePerSwing(index - 1), StancePerSwing(index) }.Max() < LeastStancePerSwing))];
    }

    /// <summary>As in kicking or marching. False where the feet's travel is not known.</summary>
    private static bool StaysOnTheSpot(List<(int Leg, Swing Swing)> bout, IReadOnlyList<Leg> legs) => bout
        .Select(each => legs[each.Leg].TravelM(
            each.Swing.ToeOffS - each.Swing.DurationS / 2, each.Swing.ContactS + each.Swing.DurationS / 2))
        .Where(double.IsFinite).Median() < LeastUsualStrideM;
}
