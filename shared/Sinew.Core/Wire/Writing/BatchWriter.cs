namespace Sinew.Core.Wire;

/// <summary>Builds one batch after another in the same buffer.</summary>
public abstract class BatchWriter(byte[] buffer)
{
    public readonly byte[] Buffer = buffer;

    /// <summary>How much of <see cref="Buffer"/> is written, and so where the next sample goes.</summary>
    public int Length;

    protected void WriteBatchHeader(int firstSample, int sampleCount, int run, long clockUs)
    {
        byte[] buffer = Buffer;
        BigEndian.WriteInt32(buffer, WireFormat.FirstSampleAt, firstSample);
        buffer[WireFormat.SampleCountAt] = (byte)sampleCount;
        buffer[WireFormat.RunAt] = (byte)run;
        BigEndian.WriteInt32(buffer, WireFormat.ClockAt, (int)(clockUs >> 32));
        BigEndian.WriteInt32(buffer, WireFormat.ClockAt + 4, (int)clockUs);
    }
}
