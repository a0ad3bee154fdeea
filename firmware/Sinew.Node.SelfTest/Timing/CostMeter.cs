using Sinew.Node.SelfTest.Rigs;

namespace Sinew.Node.SelfTest.Timing;

/// <summary>
/// Times the IMU node, its calibration and filter, and the unit. They take turns round by round, so that whatever
/// else slows the processor slows all three alike.
/// </summary>
internal sealed class CostMeter(ITimeSource time)
{
    // A total of n steps of a coarse clock is uncertain by at most 1/√n: 5 % here.
    private const int EnoughSteps = 400;
    private const long EnoughTicks = 5_000_000;
    private const int MostPasses = 30;
    private const int IdleLapsPerRound = 8;

    private readonly Stopwatch _node = new(time), _fusion = new(time), _idle = new(time);
    private readonly UnitTimer _unit = new(time);
    private int _samples;

    public float UnitUs => _unit.UnitUs;

    public float FusionUsPerSample => _fusion.NetUs(_idle) / _samples;

    public float NodeUsPerSample => _node.NetUs(_idle) / _samples;

    /// <summary>False if the clock is too coarse for so fast a processor, and the figures mean little.</summary>
    public bool IsResolved =>
        ShortestTotalTicks / EnoughSteps >= Min(_idle.ShortestLapTicks, _fusion.ShortestLapTicks) && UnitUs > 0;

    private long ShortestTotalTicks => Min(_fusion.Ticks, _unit.Watch.Ticks);

    /// <summary>Repeats the input until the clock has had enough to measure: once or twice on a board.</summary>
    public void Measure()
    {
        for (int pass = 0; pass < MostPasses && !(ShortestTotalTicks >= EnoughTicks && IsResolved); pass++)
        {
            RunPass();
        }
    }

    public void RunPass()
    {
        var rig = new ImuRig(_node, ImuRig.CreateNode);
        var twin = new FusionTwin(rig, _fusion);
        Stopwatch idle = _idle;
        for (bool more = true; more;)
        {
            more = rig.RunRound();
            twin.CatchUp();
            _unit.RunLap(0.5f, 0.25f);
            for (int lap = 0; lap < IdleLapsPerRound; lap++)
            {
                idle.Start();
                idle.Stop();
            }
        }

        _samples += rig.Samples;
    }

    private static long Min(long a, long b) => a < b ? a : b;
}
