using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Events;

/// <summary>A foot's time in the air.</summary>
/// <param name="Source">What timed it: a kind of sensor, or a detector that was chosen by name.</param>
internal sealed record Swing(double ToeOffS, double ContactS, string Source)
{
    /// <summary>The two events as they count for stance and support, where a detector has others for that.</summary>
    public (double ToeOffS, double ContactS) ForPhases { get; init; } = (ToeOffS, ContactS);

    public double DurationS => ContactS - ToeOffS;

    public double MiddleS => (ToeOffS + ContactS) / 2;
}

/// <summary>Searches in one leg's swings, which are in order and apart.</summary>
internal static class SwingLists
{
    public static Swing? FirstOverlapping(this IReadOnlyList<Swing> swings, Swing other) =>
        swings.ElementAtOrDefault(swings.FirstAfter(other.ToeOffS, swing => swing.ContactS)) is { } next
        && next.ToeOffS < other.ContactS
            ? next
            : null;

    /// <summary>How much of a swing's time one of these shares with it.</summary>
    public static double OverlapS(this IReadOnlyList<Swing> swings, Swing other) =>
        swings.FirstOverlapping(other) is { } next
            ? Math.Min(next.ContactS, other.ContactS) - Math.Max(next.ToeOffS, other.ToeOffS)
            : 0;

    /// <summary>These, and those of a lesser source that they lack.</summary>
    public static Swing[] FilledFrom(this IReadOnlyList<Swing> swings, IEnumerable<Swing> lesser) =>
        [.. swings.Concat(lesser.Where(swing => swings.OverlapS(swing) == 0)).OrderBy(swing => swing.ToeOffS)];
}
