using Sinew.Node.Hardware;

namespace Sinew.Node;

/// <summary>Keeps a loop to a period of whole scheduler ticks, however long its work takes.</summary>
internal sealed class Pacer(IClock clock, int periodMs)
{
    private const int TickMs = 10;

    /// <param name="startedUs">When this round's work began, which was just after a tick.</param>
    public void SleepOut(long startedUs)
    {
        // Aiming at the middle of the last tick wakes the loop at its end, whichever way the clocks round.
        int leftMs = periodMs - TickMs / 2 - (int)(clock.NowUs() - startedUs) / 1000;
        clock.Sleep(leftMs < 1 ? 1 : leftMs);
    }
}
