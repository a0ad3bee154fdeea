namespace Sinew.Cli;

/// <summary>
/// Analysis drops large working arrays after each step, and left alone the collector lets them pile up to several
/// times what is in use. They hold no references, so collecting them early takes only milliseconds.
/// </summary>
internal sealed class HeapTrimmer
{
    private const long LeastGrowthBytes = 48 << 20, LeastIdleBytes = 220 << 20;
    private const int GrowthShare = 24, IdleShare = 6;

    private readonly Lock _trimming = new();
    private long _inUseBytes, _committedBytes;

    /// <summary>The collector may also have freed arrays by itself, and kept their memory while it took more.</summary>
    public void TrimIfGrown()
    {
        long growthBytes = Math.Max(LeastGrowthBytes, _inUseBytes / GrowthShare);
        bool tookMore = GC.GetGCMemoryInfo().TotalCommittedBytes > _committedBytes + 2 * growthBytes;
        TrimAbove(tookMore ? 0 : _inUseBytes + growthBytes);
    }

    /// <summary>Between two steps, when the first one's arrays are dead although the heap has not grown.</summary>
    public void TrimIfLarge() => TrimAbove(LeastIdleBytes);

    private void TrimAbove(long heapBytes)
    {
        lock (_trimming)
        {
            if (GC.GetTotalMemory(forceFullCollection: false) <= heapBytes)
            {
                return;
            }

            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
            _inUseBytes = GC.GetTotalMemory(forceFullCollection: false);

            // The holes that are left seldom fit the next arrays, but giving them back is slower.
            long idleBytes = GC.GetGCMemoryInfo().TotalCommittedBytes - _inUseBytes;
            if (idleBytes > Math.Max(LeastIdleBytes, _inUseBytes / IdleShare))
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            _committedBytes = GC.GetGCMemoryInfo().TotalCommittedBytes;
        }
    }
}
