using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>Says that samples were never taken, so that the host does not go on asking for them.</summary>
public sealed class LossWriter() : RecordWriter(RecordKind.Loss, RecordFormat.LossBytes)
{
    public void Write(int firstSample, int sampleCount, ChipFault cause)
    {
        WriteHeader(firstSample, sampleCount, Length = RecordFormat.LossBytes);
        BigEndian.WriteInt32(Buffer, RecordFormat.SampleCountAt, sampleCount);
        Buffer[RecordFormat.LossCauseAt] = (byte)cause;
    }
}
