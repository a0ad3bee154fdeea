using Sinew.Core.Wire;

namespace Sinew.Receiver;

public enum NodeState
{
    NotHeard,
    Streaming,
    Silent,
}

/// <summary>A running account of what one node has delivered.</summary>
public sealed class NodeStatus
{
    private const double SilentAfterS = 1;
    private const double DoubtShownForS = 2;

    // Duplicates and stragglers come within moments, so this many batches are enough to know them by.
    private const int RememberedBatches = 512;

    private readonly Dictionary<uint, (long First, long End)> _numbersByBoot = [];
    private readonly Queue<(uint Boot, long FirstSample)> _recentInOrder = new();
    private readonly HashSet<(uint Boot, long FirstSample)> _recent = [];
    private readonly Queue<(double ArrivedS, long SamplesSoFar)> _lastSeconds = new();
    private double _heardS = double.NaN;
    private double _clippedS = double.NegativeInfinity;

    public long Samples { get; private set; }

    /// <summary>Between the first sample received and the last, over all of the node's boots.</summary>
    public long Missing => Math.Max(0, _numbersByBoot.Values.Sum(numbers => numbers.End - numbers.First) - Samples);

    public int Restarts => Math.Max(0, _numbersByBoot.Count - 1);

    public bool IsMagneticallyDisturbed { get; private set; }

    /// <summary>
    /// Samples a second, over the last few seconds in which the node was heard. NaN until there are two batches.
    /// </summary>
    public double RateHz =>
        _lastSeconds.TryPeek(out (double ArrivedS, long SamplesSoFar) oldest) && _heardS > oldest.ArrivedS
        ? (Samples - oldest.SamplesSoFar) / (_heardS - oldest.ArrivedS)
        : double.NaN;

    public double SilentForS(double nowS) => nowS - _heardS;

    public NodeState StateAt(double nowS) =>
        Samples == 0 ? NodeState.NotHeard : SilentForS(nowS) > SilentAfterS ? NodeState.Silent : NodeState.Streaming;

    public bool HasClippedLately(double nowS) => nowS - _clippedS < DoubtShownForS;

    internal void Count(Batch batch, double arrivedS)
    {
        if (!Remember((batch.BootId, batch.FirstSample)))
        {
            return;
        }

        long end = batch.FirstSample + batch.SampleCount;
        (long First, long End) known = _numbersByBoot.GetValueOrDefault(batch.BootId, (batch.FirstSample, end));
        _numbersByBoot[batch.BootId] = (Math.Min(known.First, batch.FirstSample), Math.Max(known.End, end));
        Samples += batch.SampleCount;
        _heardS = arrivedS;
        _lastSeconds.Enqueue((arrivedS, Samples));
        while (_lastSeconds.Peek().ArrivedS < arrivedS - 3)
        {
            _lastSeconds.Dequeue();
        }

        for (int sample = 0; batch is ImuBatch imu && sample < imu.SampleCount; sample++)
        {
            IsMagneticallyDisturbed = imu.Flags(sample).HasFlag(ImuSampleFlags.MagneticDisturbance);
            _clippedS = (imu.Flags(sample) & (ImuSampleFlags.GyroClipped | ImuSampleFlags.AccelClipped)) != 0
                ? arrivedS
                : _clippedS;
        }
    }

    private bool Remember((uint Boot, long FirstSample) batch)
    {
        if (!_recent.Add(batch))
        {
            return false;
        }

        _recentInOrder.Enqueue(batch);
        if (_recentInOrder.Count > RememberedBatches)
        {
            _recent.Remove(_recentInOrder.Dequeue());
        }

        return true;
    }
}
