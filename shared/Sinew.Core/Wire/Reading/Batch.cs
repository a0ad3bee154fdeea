namespace Sinew.Core.Wire;

/// <summary>Consecutive samples of one node.</summary>
public abstract class Batch : Packet
{
    private protected Batch(byte[] bytes)
        : base(bytes)
    {
    }

    /// <summary>Samples are numbered from 0 at each boot.</summary>
    public long FirstSample => BigEndian.ReadUInt32(Bytes, WireFormat.FirstSampleAt);

    public int SampleCount => Bytes[WireFormat.SampleCountAt];

    /// <summary>
    /// Changes when the node has lost samples and had to estimate how many. Within a run, sample numbers are exact.
    /// </summary>
    public int Run => Bytes[WireFormat.RunAt];

    /// <summary>A reading of the node's clock, which is no earlier than any sample in this batch.</summary>
    public abstract long SampledByUs { get; }

    private protected long ClockUs => BigEndian.ReadUnsigned(Bytes, WireFormat.ClockAt, 8);

    private protected bool HasBatchHeader =>
        Bytes.Length > WireFormat.BatchHeaderBytes && SampleCount > 0 && ClockUs >= 0;
}
