namespace Sinew.Cli;

/// <summary>
/// Analysis drops large working arrays after each step, and left alone the collector lets them pile up to several
/// times what is in use. They hold no references, so collecting them early takes only milliseconds.
/// </summary>
internal sealed class HeapTrimmer
{
    private const long LeastGrowthBytes = 48 << 20;
    private const int GrowthShare = 24;

    private long _inUseBytes;

    public void TrimIfGrown()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - _inUseBytes
            > Math.Max(LeastGrowthBytes, _inUseBytes / GrowthShare))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
            _inUseBytes = GC.GetTotalMemory(forceFullCollection: false);
        }
    }
}
