using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;

namespace Sinew.Motion.Live;

/// <summary>
/// Keeps the self-calibration up to date from the last half minute. Its work comes in pieces that touch no state, so
/// that they can run on any thread; each gives back what to do with its result.
/// </summary>
internal sealed class LiveCalibration(WearerDetails wearer)
{
    public const double MemoryS = 30;

    // Headings are followed every second, over this much. The whole memory is gone through less often.
    private const double FollowS = 3;
    private const double ReviewPeriodS = 3;
    private const double SettledReviewPeriodS = 10;

    // Without a stand, zero comes from the movement, and that takes more of it.
    private const double LeastUnposedS = 10;

    private BodyModel? _model;
    private double _reviewedAtS = double.MinValue;

    public ChainSolver? Solver { get; private set; }

    public string? Advice { get; private set; } = NeutralStand.Advice;

    public IReadOnlyList<Slip> Slips { get; private set; } = [];

    /// <summary>Those in the memory at the last review. One that was open then holds until the next.</summary>
    public IReadOnlyList<Outage> Outages { get; private set; } = [];

    public IReadOnlyList<string> Warnings =>
    [
        .. _model?.Alignment?.Swaps.Select(swap => $"{swap.First} and {swap.Second} seem to be SWAPPED.") ?? [],
        .. Slips.TakeLast(3).Select(slip => slip.Report),
        .. Outages.Where(outage => double.IsInfinity(outage.ToS))
            .Select(outage => $"{outage.Segment} does NOT FOLLOW the body; check its strap and its gyro."),
    ];

    public Func<Action> NextWork(double nowS, Func<double, BodySignals> signalsSince)
    {
        BodyAlignment? held = _model?.Alignment;

        // More steps improve an alignment for as long as its stand is remembered.
        bool isSettled = held is { Stand.IsStill: true } && held.Stand.InstantsS[0] <= nowS - MemoryS;
        if (held is not null && nowS < _reviewedAtS + (isSettled ? SettledReviewPeriodS : ReviewPeriodS))
        {
            BodySignals latest = Alignment.Placement.Outages.Blank(signalsSince(nowS - FollowS), Outages);
            return () => Follow(latest, held);
        }

        _reviewedAtS = nowS;
        BodySignals all = signalsSince(double.MinValue);
        IReadOnlyList<Outage> earlier = Outages;
        return () => Review(all, earlier, held, isSettled);
    }

    private Action Follow(BodySignals signals, BodyAlignment held)
    {
        var body = new CoarseBody(signals, signals.Instants());
        BodyAlignment followed = body.TimeS.Length > 0 ? held.Followed(body) : held;
        return () => Use(_model! with { Alignment = followed }, signals);
    }

    private Action Review(BodySignals signals, IReadOnlyList<Outage> earlier, BodyAlignment? held, bool isSettled)
    {
        double[] instantsS = signals.Instants();
        var body = new CoarseBody(signals, instantsS);
        IReadOnlyList<Outage> outages = Alignment.Placement.Outages.Find(body, earlier);
        signals = Alignment.Placement.Outages.Blank(signals, outages);
        body = outages.Count > 0 ? new CoarseBody(signals, instantsS) : body;
        return (() => Outages = outages) + Realign(signals, instantsS, body, held, isSettled);
    }

    private Action Realign(
        BodySignals signals, double[] instantsS, CoarseBody body, BodyAlignment? held, bool isSettled)
    {
        if (held is not null && Alignment.Placement.Slips.Find(body) is [var slip, ..])
        {
            return () => Slips = [.. Slips, slip];
        }

        // Once settled, only a node that has joined late is worth a new alignment.
        int leastCount = (held?.Mountings.Count ?? 1) + (isSettled ? 1 : 0);
        BodyAlignment? found = signals.Sensors.Count >= leastCount
            ? SelfCalibration.Align(signals, instantsS, body)
            : null;
        bool isBetter = found?.Mountings.Count >= leastCount && (found.Stand.IsStill
            || (held is not { Stand.IsStill: true } && instantsS[^1] - instantsS[0] >= LeastUnposedS));
        if (isBetter)
        {
            BodyModel model = BodyModel.Fit(signals, found, wearer);
            return () => Use(model, signals);
        }

        bool hasStood = held is null && NeutralStand.Candidates(signals, instantsS).Any();
        return () => Advice = hasStood ? SelfCalibration.MovementAdvice : Advice;
    }

    private void Use(BodyModel model, BodySignals signals)
    {
        _model = model;
        Solver = new ChainSolver(model, signals, Solver);
        Advice = model.Alignment!.Stand.IsStill ? null : NeutralStand.Advice;
    }
}
