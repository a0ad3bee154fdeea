using Sinew.Motion.Analysis;
using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Freezing;

/// <summary>A freeze is an <see cref="Episode"/>. While it is open, a cue should sound.</summary>
internal static class Freeze
{
    public const string Label = "freeze";
}

public sealed record FreezingSummary
{
    internal FreezingSummary(int count, double frozenS, double longestS, double watchedS, double frozenPercent) =>
        (Count, FrozenS, LongestS, WatchedS, FrozenPercent) = (count, frozenS, longestS, watchedS, frozenPercent);

    public int Count { get; internal init; }

    public double FrozenS { get; internal init; }

    public double LongestS { get; internal init; }

    /// <summary>The time for which a leg's sensor was heard, whatever the wearer did.</summary>
    public double WatchedS { get; internal init; }

    /// <summary>Of the watched time.</summary>
    public double FrozenPercent { get; internal init; }
}

internal sealed class FreezeKind(FreezeLimits limits) : IDetectorKind
{
    // No freeze can show in less.
    private const double LeastWatchedS = 1;

    private const string FromFeet = "Freezing of gait was judged from the feet. Its limits were set on shanks, and "
        + "how many freezes the feet show has not been measured.";

    public FreezeKind()
        : this(new FreezeLimits())
    {
    }

    public string Name => "freezing";

    public string? WhyNot(DetectorSetup setup) => (Legs(setup), setup.Rules) switch
    {
        ([], DetectorRules.Niazmand) => "Niazmand's rule needs an accelerometer on a shank",
        ([], _) => "it needs an accelerometer on a shank or a foot",
        _ => null,
    };

    public IDetector Start(DetectorSetup setup, Action<Detection> announce) => setup.Rules == DetectorRules.Niazmand
        ? new NiazmandFreezes(Legs(setup), new FreezeLog(announce))
        : new FreezeDetector(Legs(setup), setup, limits, new FreezeLog(announce));

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        double[] durationsS = [.. found.OfType<Episode>().Select(freeze => freeze.EndS!.Value - freeze.StartS)];
        double watchedS = found.OfType<LegsWatched>().Sum(watched => watched.Seconds), frozenS = durationsS.Sum();
        if (watchedS < LeastWatchedS)
        {
            return new Findings { LeftOut = [new Omission(Name, "the legs' sensors gave under a second of readings")] };
        }

        var figures = new FreezingSummary(
            durationsS.Length,
            Math.Round(frozenS, 2),
            Math.Round(durationsS.DefaultIfEmpty().Max(), 2),
            Math.Round(watchedS, 2),
            Math.Round(100 * frozenS / watchedS, 2));
        return new Findings
        {
            Notes = frozenS > 0 && setup.On(BodyPart.Shank) is [] ? [FromFeet] : [],
            Summarise = summary => summary with { Freezing = figures },
        };
    }

    private static Segment[] Legs(DetectorSetup setup) =>
        setup.On(BodyPart.Shank) is var shanks && (shanks is not [] || setup.Rules == DetectorRules.Niazmand)
            ? shanks
            : setup.On(BodyPart.Foot);
}
