using Sinew.Core.Wire;
using Sinew.Motion.Clocks;

namespace Sinew.Motion.Nodes;

/// <summary>One sample of a batch, on the host's clock.</summary>
internal readonly record struct TimedSample(Batch Batch, int Index, double TimeS);

/// <summary>What one node sent between one start and the next, in order and with nothing doubled.</summary>
internal sealed class NodeStream
{
    private static readonly Comparer<ArrivedBatch> BySampleNumber =
        Comparer<ArrivedBatch>.Create((a, b) => a.Batch.FirstSample.CompareTo(b.Batch.FirstSample));

    private readonly List<ArrivedBatch> _batches = [];
    private NodeClock? _clock;

    public ImuDescription? Description { get; set; }

    /// <summary>An IMU's counts mean nothing until its description has arrived.</summary>
    public bool IsReadable => _batches is [var first, ..] && (first.Batch is InsoleBatch || Description is not null);

    public long SampleCount => _batches.Sum(arrived => (long)arrived.Batch.SampleCount);

    /// <summary>Between the first sample received and the last.</summary>
    public long MissingCount => _batches is [var first, ..]
        ? Math.Max(
            0, _batches[^1].Batch.FirstSample + _batches[^1].Batch.SampleCount - first.Batch.FirstSample - SampleCount)
        : 0;

    public double FirstArrivedS => _batches[0].ArrivedS;

    public bool IsEmpty => _batches.Count == 0;

    public void Add(ArrivedBatch arrived)
    {
        int found = _batches.BinarySearch(arrived, BySampleNumber);
        if (found < 0)
        {
            _batches.Insert(~found, arrived);
            _clock = _clock?.Covers(arrived.Batch) == true ? _clock : null;
        }
    }

    /// <summary>Drops old batches, and has the clock fitted again on the rest.</summary>
    public void ForgetBefore(double arrivedS)
    {
        _batches.RemoveAll(arrived => arrived.ArrivedS < arrivedS);
        _clock = null;
    }

    /// <summary>The samples of the batches that arrived from <paramref name="sinceS"/> on.</summary>
    public IEnumerable<TimedSample> Samples(double sinceS)
    {
        NodeClock clock = _clock ??= new NodeClock(_batches, Description?.Chip.SamplePeriodS);
        foreach ((Batch batch, _) in _batches.Where(arrived => arrived.ArrivedS >= sinceS))
        {
            for (int index = 0; index < batch.SampleCount; index++)
            {
                yield return new TimedSample(batch, index, clock.HostTimeS(batch, index));
            }
        }
    }
}
