namespace Sinew.Cli.Analysing;

/// <summary>Lets as many inputs be analysed at once as are likely to fit in memory, and always one.</summary>
internal sealed class MemoryShare(long budgetBytes)
{
    // Gzipped tables grow the most on their way to results.
    private const int BytesPerStoredByte = 15;

    private readonly object _turn = new();
    private long _takenBytes;

    public static MemoryShare OfThisComputer() => new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    public static long NeedBytes(string input) => BytesPerStoredByte * (
        File.Exists(input) ? new FileInfo(input).Length
        : !Directory.Exists(input) ? 0
        : new DirectoryInfo(input).EnumerateFiles("*", new EnumerationOptions()).Sum(file => file.Length));

    /// <summary>Waits until there is room, and then runs the work.</summary>
    public T Holding<T>(long bytes, Func<T> work)
    {
        lock (_turn)
        {
            while (_takenBytes > 0 && _takenBytes + bytes > budgetBytes)
            {
                Monitor.Wait(_turn);
            }

            _takenBytes += bytes;
        }

        try
        {
            return work();
        }
        finally
        {
            lock (_turn)
            {
                _takenBytes -= bytes;
                Monitor.PulseAll(_turn);
            }
        }
    }
}
