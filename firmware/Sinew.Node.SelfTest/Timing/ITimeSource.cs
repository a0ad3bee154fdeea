using System;

namespace Sinew.Node.SelfTest.Timing;

/// <summary>Real time, as against the fake board's.</summary>
internal interface ITimeSource
{
    /// <summary>In ticks of 0.1 µs, though it may move in steps as long as 10 ms.</summary>
    long NowTicks();
}

/// <summary>The only clock in CoreLibrary. Nothing sets it while the self-test runs, as there is no network.</summary>
internal sealed class SystemTime : ITimeSource
{
    public long NowTicks() => DateTime.UtcNow.Ticks;
}
