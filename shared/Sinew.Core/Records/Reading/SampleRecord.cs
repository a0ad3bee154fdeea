using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>A record that accounts for consecutive samples. They are numbered from 0 at each boot.</summary>
public abstract class SampleRecord : NodeRecord
{
    private protected SampleRecord(byte[] bytes)
        : base(bytes)
    {
    }

    public int FirstSample => BigEndian.ReadInt32(Bytes, RecordFormat.FirstSampleAt);

    public abstract int SampleCount { get; }

    public int EndSample => FirstSample + SampleCount;

    private protected override bool IsWellFormed() => FirstSample >= 0 && SampleCount > 0 && EndSample > 0;
}

/// <summary>Samples that the node never had. It can only estimate how many.</summary>
public sealed class Loss : SampleRecord
{
    internal Loss(byte[] bytes)
        : base(bytes)
    {
    }

    public override int SampleCount => BigEndian.ReadInt32(Bytes, RecordFormat.SampleCountAt);

    public ChipFault Cause => (ChipFault)Bytes[RecordFormat.LossCauseAt];
}

public abstract class Batch : SampleRecord
{
    private protected Batch(byte[] bytes)
        : base(bytes)
    {
    }

    public override int SampleCount => Bytes[RecordFormat.SampleCountAt];

    /// <summary>A reading of the node's clock, which is no earlier than any sample in this batch.</summary>
    public abstract long SampledByUs { get; }

    /// <summary>The node's clock when the batch was first sent, or earlier.</summary>
    public long SentUs => SampledByUs + BigEndian.ReadUInt16(Bytes, RecordFormat.SendDelayAt);

    private protected long ClockUs => BigEndian.ReadUnsigned(Bytes, RecordFormat.ClockAt, 8);

    private protected override bool IsWellFormed() =>
        base.IsWellFormed() && Bytes.Length > RecordFormat.ScansAt && ClockUs >> 56 == 0;
}
