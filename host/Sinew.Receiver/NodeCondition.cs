using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver;

internal enum NodeState
{
    NotHeard,

    /// <summary>Its packets arrive, but it has not yet heard this host's answer.</summary>
    Pairing,

    Streaming,

    /// <summary>It is in touch, but its sensor delivers nothing.</summary>
    NotSampling,

    /// <summary>It has said that it takes no more samples.</summary>
    Finished,

    Silent,
}

/// <summary>What an operator wants to know of a node at this moment.</summary>
internal sealed class NodeCondition
{
    /// <summary>A lithium cell has about a tenth of its charge left.</summary>
    public const double LowBatteryV = 3.55;

    private const double SilentAfterS = 1.2;
    private const double DoubtShownForS = 2;
    private const double RateOverS = 3;

    private readonly Queue<Arrival> _lately = new();
    private Arrival _newest;
    private double _clippedS = double.NegativeInfinity;
    private double _unpairedS = double.NegativeInfinity;

    /// <summary>The node's last status; null until it has paired.</summary>
    public NodeStatus? Status { get; internal set; }

    /// <summary>Where its packets come from.</summary>
    public long Address { get; internal set; }

    /// <summary>When a packet last proved it to be there. NaN if none has.</summary>
    public double HeardS { get; internal set; } = double.NaN;

    public bool IsMagneticallyDisturbed { get; private set; }

    public bool IsBatteryLow => Status?.BatteryV < LowBatteryV;

    /// <summary>The node's own sample rate over the last few seconds; NaN until there are two batches.</summary>
    public double RateHz =>
        _lately.TryPeek(out Arrival oldest) && _newest.ArrivedS > oldest.ArrivedS
        ? (_newest.EndSample - oldest.EndSample) / (_newest.ArrivedS - oldest.ArrivedS)
        : double.NaN;

    /// <summary>
    /// How far the node's samples may be off on the host's clock. They are timed by the promptest batches, so this is
    /// how
    /// much the promptest tenth of the last few seconds' differ. NaN until there are enough.
    /// </summary>
    public double ClockDoubtS => _lately.Select(arrival => arrival.LagS).Order().ToArray() is { Length: >= 20 } lagsS
        ? lagsS[lagsS.Length / 10] - lagsS[0]
        : double.NaN;

    public NodeState StateAt(double nowS) => Status switch
    {
        { Flags: var flags } when nowS - HeardS <= SilentAfterS && !flags.HasFlag(StatusFlags.Leaving) =>
            flags.HasFlag(StatusFlags.Sampling) ? NodeState.Streaming : NodeState.NotSampling,
        _ when nowS - _unpairedS <= SilentAfterS => NodeState.Pairing,
        null => NodeState.NotHeard,
        { Flags: var flags } => flags.HasFlag(StatusFlags.Leaving) ? NodeState.Finished : NodeState.Silent,
    };

    public bool HasClippedLately(double nowS) => nowS - _clippedS < DoubtShownForS;

    internal void NoteUnpaired(double arrivedS) => _unpairedS = arrivedS;

    internal void NoteNewStream() => _lately.Clear();

    internal void NoteLive(Batch batch, double arrivedS)
    {
        _lately.Enqueue(_newest = new(arrivedS, batch.EndSample, arrivedS - batch.SentUs * 1e-6));
        while (_lately.Peek().ArrivedS < arrivedS - RateOverS || _lately.Count > 1000)
        {
            _lately.Dequeue();
        }

        for (int sample = 0; batch is ImuBatch imu && sample < imu.SampleCount; sample++)
        {
            ImuSampleFlags flags = imu.Flags(sample);
            IsMagneticallyDisturbed = flags.HasFlag(ImuSampleFlags.MagneticDisturbance);
            _clippedS = (flags & (ImuSampleFlags.GyroClipped | ImuSampleFlags.AccelClipped)) != 0
                ? arrivedS
                : _clippedS;
        }
    }

    private readonly record struct Arrival(double ArrivedS, int EndSample, double LagS);
}
