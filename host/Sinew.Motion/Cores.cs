using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Sinew.Motion;

/// <summary>Shares a few large jobs among the cores.</summary>
internal static class Cores
{
    // Each job has large working arrays, so more at once would cost more memory than they save time.
    private const int MostAtOnce = 4;

    /// <summary>The results keep the items' order, and a failure is that of the first item that fails.</summary>
    public static TResult[] Select<T, TResult>(IEnumerable<T> items, Func<T, TResult> job)
    {
        T[] all = [.. items];
        var results = new TResult[all.Length];
        var failures = new ExceptionDispatchInfo?[all.Length];
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, all.Length), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, MostAtOnce) },
            (index, loop) =>
            {
                try
                {
                    results[index] = job(all[index]);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                    loop.Stop();
                }
            });
        failures.FirstOrDefault(failure => failure is not null)?.Throw();
        return results;
    }

    /// <summary>Gives the first job's result when both are done.</summary>
    public static T Beside<T>(Func<T> job, Action other)
    {
        T result = default!;
        ForEach<Action>([() => result = job(), other], each => each());
        return result;
    }

    public static void ForEach<T>(IEnumerable<T> items, Action<T> job) => Select(items, item =>
    {
        job(item);
        return true;
    });
}
