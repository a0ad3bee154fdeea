namespace Sinew.Cli;

/// <summary>
/// Analysis drops large working arrays after each step, and left alone the collector lets them pile up to several
/// times what is in use. They hold no references, so collecting them early takes only milliseconds.
/// </summary>
internal sealed class HeapTrimmer
{
    private const long LeastGrowthBytes = 48 << 20, LeastIdleBytes = 150 << 20;
    private const int GrowthShare = 24, IdleShare = 8;

    private long _inUseBytes;

    public void TrimIfGrown()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - _inUseBytes
            <= Math.Max(LeastGrowthBytes, _inUseBytes / GrowthShare))
        {
            return;
        }

        // The holes that are left seldom fit the next step's arrays. Closing them is slower, so it is done less.
        bool compacts = GC.GetGCMemoryInfo().TotalCommittedBytes - _inUseBytes
            > Math.Max(LeastIdleBytes, _inUseBytes / IdleShare);
        GC.Collect(
            GC.MaxGeneration, compacts ? GCCollectionMode.Aggressive : GCCollectionMode.Forced, true, compacts);
        _inUseBytes = GC.GetTotalMemory(forceFullCollection: false);
    }
}
