using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Motion.Clocks;

namespace Sinew.Motion.Nodes;

/// <summary>One sample of a batch, on the host's clock.</summary>
internal readonly record struct TimedSample(Batch Batch, int Index, double TimeS);

/// <summary>What one node sent between one start and the next, in order and with nothing doubled.</summary>
internal sealed class NodeStream(StreamBegan began)
{
    // About a second's worth: a clock that is read while batches still come is never older than that.
    private const int BatchesPerFit = 40;

    private static readonly Comparer<BatchArrived> BySampleNumber =
        Comparer<BatchArrived>.Create((a, b) => a.Batch.FirstSample.CompareTo(b.Batch.FirstSample));

    private readonly List<BatchArrived> _batches = [];
    private readonly List<SamplesLost> _losses = [];
    private readonly double _periodS = began.Description.Chip?.SamplePeriodS ?? 0.01;
    private readonly Dictionary<bool, (ImuCalibration, ImuCalibration)> _calibrations = [];
    private NodeClock? _clock;
    private int _addedSinceFit;
    private bool _hasForgotten;

    public StreamBegan Began => began;

    public bool IsEmpty => _batches.Count == 0;

    /// <summary>The status that opened the stream counts too, for a node that was heard only as it left.</summary>
    public IEnumerable<Arrival> Arrivals => _batches
        .Where(arrived => arrived.At is not null)
        .Select(arrived => new Arrival(arrived.Batch.SentUs, arrived.At!.Value))
        .Concat(_hasForgotten ? [] : [new Arrival(began.NodeClockUs, began.At)]);

    /// <summary>An IMU's own calibration or none, for SI units and for its counts.</summary>
    public (ImuCalibration OnSi, ImuCalibration OnCounts) Calibration(bool isOwn)
    {
        if (!_calibrations.TryGetValue(isOwn, out var both))
        {
            ImuCalibration onSi = isOwn && began.Description.Calibration is { Length: > 0 } parameters
                ? ImuCalibration.From(parameters)
                : ImuCalibration.Identity();
            _calibrations[isOwn] = both = (onSi, onSi.ForCounts(began.Description.Chip!));
        }

        return both;
    }

    public void Add(BatchArrived arrived)
    {
        bool isNewest = IsEmpty || BySampleNumber.Compare(arrived, _batches[^1]) > 0;
        int found = isNewest ? ~_batches.Count : _batches.BinarySearch(arrived, BySampleNumber);
        if (found < 0)
        {
            _batches.Insert(~found, arrived);
            _clock = ++_addedSinceFit < BatchesPerFit && _clock?.Covers(arrived.Batch) == true ? _clock : null;
        }
    }

    public void Add(SamplesLost loss) => _losses.Add(loss);

    /// <summary>Keeps only what arrived live from then on, and has the clock fitted again.</summary>
    public void ForgetBefore(double arrivedS)
    {
        _batches.RemoveAll(arrived => !(arrived.At?.Seconds >= arrivedS));
        _losses.Clear();
        _hasForgotten = true;
        _clock = null;
    }

    /// <summary>Those after the last one that arrived before <paramref name="sinceS"/>.</summary>
    public IEnumerable<Batch> Batches(double sinceS) => _batches
        .Skip(_batches.FindLastIndex(arrived => arrived.At?.Seconds < sinceS) + 1).Select(arrived => arrived.Batch);

    public IEnumerable<TimedSample> Samples(EpochBridge epochs, double sinceS)
    {
        foreach (Batch batch in Batches(sinceS))
        {
            for (int index = 0; index < batch.SampleCount; index++)
            {
                yield return new TimedSample(batch, index, Clock(epochs).HostTimeS(batch, index));
            }
        }
    }

    /// <summary>Every wanted sample that is absent, whether or not the recorder lived to say why.</summary>
    public IEnumerable<SampleGap> Gaps(string sensorName, EpochBridge epochs)
    {
        int next = began.FirstWanted;
        var spans =
            _batches.Select(arrived => (arrived.Batch.FirstSample, arrived.Batch.SampleCount, Cause: (string?)null))
            .Concat(_losses.Select(loss => (loss.FirstSample, loss.SampleCount, Cause: (string?)loss.Cause)));
        foreach ((int first, int count, string? cause) in IsEmpty
            ? []
            : spans.OrderBy(span => span.FirstSample).ToArray())
        {
            if (first > next)
            {
                yield return new SampleGap(sensorName, TimeOf(next, epochs), first - next, LossCauses.NotFetched);
            }

            if (cause is not null)
            {
                yield return new SampleGap(sensorName, TimeOf(first, epochs), count, cause);
            }

            next = Math.Max(next, first + count);
        }
    }

    private NodeClock Clock(EpochBridge epochs)
    {
        _addedSinceFit = _clock is null ? 0 : _addedSinceFit;
        return _clock ??= Fit(epochs);
    }

    private NodeClock Fit(EpochBridge epochs) => new(
        Arrivals.Select(arrival => new ClockObservation(arrival.NodeClockUs * 1e-6, epochs.Seconds(arrival.At))),
        _batches.Select(arrived => arrived.Batch),
        _periodS);

    /// <summary>When a sample that is absent would have been taken, going by the batch before it.</summary>
    private double TimeOf(int sample, EpochBridge epochs)
    {
        int low = 0;
        for (int high = _batches.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _batches[middle].Batch.FirstSample <= sample ? (middle, high) : (low, middle - 1);
        }

        Batch near = _batches[low].Batch;
        return Clock(epochs).HostTimeS(near, 0) + (sample - near.FirstSample) * _periodS;
    }
}
