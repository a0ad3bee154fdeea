using Sinew.Node.SelfTest.Rigs;

namespace Sinew.Node.SelfTest.Timing;

/// <summary>
/// Times the IMU node, its calibration and filter, and the unit. They take turns round by round, so that whatever
/// else slows the processor slows all three alike.
/// </summary>
internal sealed class CostMeter(ITimeSource time)
{
    // A total of n steps of a coarse clock is uncertain by about 1/√n: 5 % here.
    private const int EnoughSteps = 400;

    // Half a second, over which interruptions even out.
    private const long EnoughTicks = 5_000_000;
    private const int MostPasses = 30;
    private const int IdleLapsPerRound = 8;

    private readonly Stopwatch _node = new(time), _fusion = new(time), _idle = new(time);
    private readonly UnitTimer _unit = new(time);
    private int _samples;

    /// <summary>Null if the clock is too coarse for so fast a processor.</summary>
    public Costs? Costs =>
        IsResolved ? new(_unit.UnitUs, _fusion.NetUs(_idle) / _samples, _node.NetUs(_idle) / _samples) : null;

    private bool IsResolved =>
        ShortestTotalTicks / EnoughSteps >= Min(_idle.ShortestLapTicks, _fusion.ShortestLapTicks) && _unit.UnitUs > 0;

    private long ShortestTotalTicks => Min(_fusion.Ticks, _unit.Watch.Ticks);

    /// <summary>Repeats the input until the clock has had enough to measure.</summary>
    public void Measure()
    {
        for (int pass = 0; pass < MostPasses && !(ShortestTotalTicks >= EnoughTicks && IsResolved); pass++)
        {
            RunPass();
        }
    }

    public void RunPass()
    {
        var rig = new ImuRig(_node, Rig.RealNode);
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
