using Sinew.Core.Wire;
using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Live;

/// <summary>
/// The chain while it is being recorded, from the nodes' own quaternions. It runs the stages of the analysis on the
/// last half minute of packets, so its memory is bounded. Not thread-safe.
/// </summary>
public sealed class LiveChain(IEnumerable<NodePlacement> kit, WearerDetails wearer)
{
    private const double MemoryS = 30;

    // The newest frame waits this long for a slow node, and then goes on without it.
    private const double PatienceS = 0.15;

    private readonly Dictionary<long, NodeLog> _logs = kit
        .Where(node => node.Insole is not null || node.Segment.IsInChain())
        .ToDictionary(node => node.Id, node => new NodeLog(node));

    private BodyAlignment? _alignment;
    private ChainSolver? _solver;
    private double _refitAtS = double.MinValue;
    private long _nextFrame;

    /// <summary>What the wearer has yet to do before there are angles; null once the sensors are aligned.</summary>
    public string? Advice { get; private set; } = NeutralStand.Advice;

    public void Add(ArrivedPacket arrived) => _logs.GetValueOrDefault(arrived.Packet.NodeId)?.Add(arrived);

    /// <summary>The frames, 100 a second on the host's clock, that have become complete since the last call.</summary>
    public IReadOnlyList<BodyFrame> Advance(double nowS)
    {
        if (nowS >= _refitAtS)
        {
            Refit(nowS);
        }

        if (_solver is not { } solver)
        {
            return [];
        }

        _nextFrame = Math.Max(_nextFrame, (long)((nowS - 1) / BodySignals.GridStepS));
        BodySignals signals = SignalsSince(_nextFrame * BodySignals.GridStepS - PatienceS);
        double completeToS = signals.Clocks.Select(clock => clock[^1]).Where(lastS => lastS > nowS - PatienceS)
            .DefaultIfEmpty(nowS - PatienceS).Min();
        List<BodyFrame> frames = [];
        for (; _nextFrame * BodySignals.GridStepS <= completeToS; _nextFrame++)
        {
            frames.Add(solver.Solve(signals, _nextFrame * BodySignals.GridStepS));
        }

        return frames;
    }

    private void Refit(double nowS)
    {
        _refitAtS = nowS + 1;
        foreach (NodeLog log in _logs.Values)
        {
            log.ForgetBefore(nowS - MemoryS);
        }

        // More steps improve the alignment while its stand is remembered. Later, only a late node is worth a new one.
        int alignedCount = _alignment?.Mountings.Count ?? 0;
        int worthCount = _alignment?.Stand.InstantsS[0] > nowS - MemoryS ? alignedCount : alignedCount + 1;
        if (_logs.Values.Count(log => log.Placement.Insole is null && log.SampleCount > 0) >= worthCount)
        {
            Align(SignalsSince(double.MinValue), worthCount);
        }
    }

    private void Align(BodySignals signals, int leastSensors)
    {
        if (StandAndSteps.Align(signals, signals.Instants(), out string advice) is { } found
            && found.Mountings.Count >= leastSensors)
        {
            _alignment = found;
            _solver = new ChainSolver(BodyModel.Fit(signals, found, wearer), signals, _solver);
        }

        Advice = _alignment is null ? advice : null;
    }

    private BodySignals SignalsSince(double arrivedS) => new(
        _logs.Values.Select(log => log.ToImuTrack(arrivedS)).OfType<ImuTrack>().Select(OrientedSensor.AsRecorded),
        _logs.Values.Select(log => log.ToInsoleTrack(arrivedS)).OfType<InsoleTrack>());
}
