using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>Builds one record after another in the same buffer.</summary>
public abstract class RecordWriter
{
    public readonly byte[] Buffer;

    /// <summary>How much of <see cref="Buffer"/> is written, and so where the next sample goes.</summary>
    public int Length;

    public int FirstSample;

    /// <summary>The number after the record's last sample.</summary>
    public int EndSample;

    private protected RecordWriter(RecordKind kind, int capacityBytes)
    {
        Buffer = new byte[capacityBytes];
        Buffer[RecordFormat.KindAt] = (byte)kind;
    }

    private protected void WriteHeader(int firstSample, int sampleCount, int finalLength)
    {
        FirstSample = firstSample;
        EndSample = firstSample + sampleCount;
        BigEndian.WriteInt16(Buffer, RecordFormat.LengthAt, finalLength);
        BigEndian.WriteInt32(Buffer, RecordFormat.FirstSampleAt, firstSample);
    }
}

public abstract class BatchWriter : RecordWriter
{
    private protected BatchWriter(RecordKind kind, int capacityBytes)
        : base(kind, capacityBytes)
    {
    }

    /// <summary>
    /// How long after its clock reading the batch was ready to send, or 0 if that was not measured. Without it a host
    /// would take the node's working time for part of the network's delay.
    /// </summary>
    public void SetSendDelay(long delayUs) =>
        BigEndian.WriteInt16(
            Buffer, RecordFormat.SendDelayAt, delayUs < ushort.MaxValue ? (int)delayUs : ushort.MaxValue);
}
