namespace Sinew.Node.SelfTest.Timing;

/// <summary>
/// Adds up many short laps. On a coarse clock most laps read zero and a few a whole step, in the right proportion.
/// </summary>
internal sealed class Stopwatch(ITimeSource time)
{
    public long Ticks;
    public int Laps;

    /// <summary>The shortest lap above zero, which is no shorter than the clock's step.</summary>
    public long ShortestLapTicks = long.MaxValue;

    private long _startedTicks;

    // Fake hardware stops and starts the watch even when it is not running, as while a node boots.
    private int _startsOverStops;

    /// <summary>For a run whose time is of no interest.</summary>
    public static Stopwatch Unused() => new(new NoTime());

    public void Start()
    {
        _startsOverStops++;
        _startedTicks = time.NowTicks();
    }

    public void Stop()
    {
        long lapTicks = time.NowTicks() - _startedTicks;
        if (--_startsOverStops != 0)
        {
            return;
        }

        Ticks += lapTicks;
        Laps++;
        if (lapTicks > 0 && lapTicks < ShortestLapTicks)
        {
            ShortestLapTicks = lapTicks;
        }
    }

    /// <summary>The total, less what as many laps took on a watch that timed nothing.</summary>
    public float NetUs(Stopwatch idle) => (Ticks - (float)idle.Ticks / idle.Laps * Laps) / 10;

    private sealed class NoTime : ITimeSource
    {
        public long NowTicks() => 0;
    }
}
