using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.LegMovements;

/// <summary>A leg movement as scored from EMG, on the input's clock.</summary>
/// <param name="Side">None matches either leg.</param>
public sealed record EmgEvent(double StartS, double EndS, Side Side = Side.None);

/// <summary>How the movements found agree with EMG while the wearer lay. A share of nothing is null.</summary>
public sealed record EmgAgreement
{
    internal EmgAgreement(
        int events, int eventsOutsideRest, double? sensitivity, double? precision, double? specificity,
        double indexPerHour)
    {
        Events = events;
        EventsOutsideRest = eventsOutsideRest;
        Sensitivity = sensitivity;
        Precision = precision;
        Specificity = specificity;
        IndexPerHour = indexPerHour;
    }

    public int Events { get; internal init; }

    public int EventsOutsideRest { get; internal init; }

    /// <summary>The share of the events that a movement meets.</summary>
    public double? Sensitivity { get; internal init; }

    /// <summary>The share of the movements that an event meets.</summary>
    public double? Precision { get; internal init; }

    /// <summary>Niazmand's (2012): the share of 2 s epochs without an event that have no movement.</summary>
    public double? Specificity { get; internal init; }

    /// <summary>The index that the events give.</summary>
    public double IndexPerHour { get; internal init; }

    private const double EpochS = 2;

    // A muscle works before the leg moves, and the two clocks were set by hand.
    private const double ToleranceS = 1;

    internal static EmgAgreement Of(IReadOnlyList<EmgEvent> all, Episode[] movements, BedRest[] rests)
    {
        EmgEvent[] events =
            [.. all.Where(scored => rests.Any(rest => scored.StartS >= rest.StartS && scored.StartS < rest.EndS))];
        HashSet<long> free = [.. rests.SelectMany(rest => Epochs(rest.StartS, rest.EndS))];
        free.ExceptWith(all.SelectMany(scored => rests.SelectMany(rest =>
            Epochs(Math.Max(scored.StartS, rest.StartS), Math.Min(scored.EndS, rest.EndS)))));
        HashSet<long> moved = [.. movements.SelectMany(movement => Epochs(movement.StartS, movement.EndS!.Value))];
        int periodic = PeriodicSeries.Among(events.Select(scored => scored.StartS)).Sum(series => series.Length);
        return new(
            events.Length,
            all.Count - events.Length,
            Share(events, scored => movements.Any(movement => Meet(scored, movement))),
            Share(movements, movement => all.Any(scored => Meet(scored, movement))),
            Share(free, epoch => !moved.Contains(epoch)),
            periodic * 3600 / rests.Sum(rest => rest.EndS - rest.StartS));
    }

    private static bool Meet(EmgEvent scored, Episode movement) =>
        scored.StartS - ToleranceS <= movement.EndS && movement.StartS <= scored.EndS + ToleranceS
        && (scored.Side == Side.None || movement.Sensor?.Side is Side.None || movement.Sensor?.Side == scored.Side);

    private static IEnumerable<long> Epochs(double startS, double endS) =>
        Enumerable.InfiniteSequence((long)Math.Floor(startS / EpochS), 1)
            .TakeWhile(epoch => startS < endS && epoch * EpochS < endS);

    private static double? Share<T>(IReadOnlyCollection<T> all, Func<T, bool> holds) =>
        all.Count == 0 ? null : all.Count(holds) / (double)all.Count;
}
