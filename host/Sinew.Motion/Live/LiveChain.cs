using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;

namespace Sinew.Motion.Live;

/// <summary>
/// The chain while it is being recorded, from the nodes' own quaternions. It runs the stages of the analysis on the
/// last half minute of live batches, so its memory is bounded. Not thread-safe.
/// </summary>
/// <param name="fitsInBackground">
/// Keeps frames coming while an alignment is fitted, at the cost of repeatability.
/// </param>
internal sealed class LiveChain(IEnumerable<NodePlacement> kit, WearerDetails wearer, bool fitsInBackground = false)
{
    // The newest frame waits this long for a slow node, and then goes on without it.
    private const double PatienceS = 0.15;

    // A frame needs the two samples before it, and those cannot have arrived any earlier than they were taken.
    private const double LookBackS = 0.025;

    private readonly LiveLogs _logs = new(kit);
    private LiveCalibration _calibration = new(wearer);
    private Task<Action>? _fitting;
    private double _refitAtS = double.MinValue;
    private double _advancedAtS = double.MinValue;
    private long _nextFrame;

    /// <summary>What the wearer has yet to do; null once the sensors are aligned to a neutral stand.</summary>
    public string? Advice => _calibration.Advice;

    /// <summary>Whether a still stand has been seen, though there may not yet be an alignment.</summary>
    public bool HasStood => Advice != NeutralStand.Advice;

    /// <summary>Sensors that seem swapped, have slipped, or do not follow the body.</summary>
    public IReadOnlyList<string> Warnings => _calibration.Warnings;

    public void Add(Fact fact) => _logs.Add(fact);

    /// <summary>After a jump of the host's clock, what came before would only bend the fit.</summary>
    public void ForgetBefore(double arrivedS) => _logs.ForgetBefore(arrivedS);

    /// <summary>Forgets the alignment, and finds it again from the next stand and steps.</summary>
    public void Restart(WearerDetails asWearer, double nowS)
    {
        (_calibration, _fitting) = (new(asWearer), null);
        ForgetBefore(nowS);
    }

    /// <summary>By insole, each cell's newest force. It needs no alignment.</summary>
    public Dictionary<string, float[]> CellForcesN(double nowS) => (
        from insole in _logs.Insoles(nowS - PatienceS)
        let forcesN = insole.CellForcesN(insole.TimeS[^1])
        where forcesN?.All(float.IsFinite) == true
        select (new Segment(BodyPart.Insole, insole.Side).Name, forcesN)).ToDictionary();

    /// <summary>The frames, 100 a second on the host's clock, that have become complete since the last call.</summary>
    public IReadOnlyList<BodyFrame> Advance(double nowS)
    {
        if (nowS >= _refitAtS)
        {
            Refit(nowS);
        }

        if (_fitting is { IsCompleted: true } done)
        {
            _fitting = null;
            done.GetAwaiter().GetResult()();
        }

        // A sample is older than its arrival, so this cheap bound spares most calls the decoding.
        _nextFrame = Math.Max(_nextFrame, (long)((nowS - 1) / BodySignals.GridStepS));
        double heardToS = CompleteTo(_logs.HeardS, nowS);
        if (_calibration.Solver is not { } solver || heardToS < _nextFrame * BodySignals.GridStepS
            || heardToS <= _advancedAtS)
        {
            return [];
        }

        _advancedAtS = heardToS;
        BodySignals signals =
            Outages.Blank(SignalsSince(_nextFrame * BodySignals.GridStepS - LookBackS), _calibration.Outages);
        double completeToS = CompleteTo(signals.Clocks.Select(clock => clock[^1]), nowS);
        List<BodyFrame> frames = [];
        for (; _nextFrame * BodySignals.GridStepS <= completeToS; _nextFrame++)
        {
            frames.Add(solver.Solve(signals, _nextFrame * BodySignals.GridStepS));
        }

        return frames;
    }

    private static double CompleteTo(IEnumerable<double> latestS, double nowS) =>
        latestS.Where(lastS => lastS > nowS - PatienceS).DefaultIfEmpty(nowS - PatienceS).Min();

    private void Refit(double nowS)
    {
        _refitAtS = nowS + 1;
        ForgetBefore(nowS - LiveCalibration.MemoryS);
        if (_fitting is null)
        {
            Func<Action> work = _calibration.NextWork(nowS, SignalsSince);
            _fitting = fitsInBackground ? Task.Run(work) : Task.FromResult(work());
        }
    }

    private BodySignals SignalsSince(double arrivedS) => Slips.Undo(
        new BodySignals(_logs.Imus(arrivedS).Select(OrientedSensor.AsRecorded), _logs.Insoles(arrivedS)),
        _calibration.Slips);
}
