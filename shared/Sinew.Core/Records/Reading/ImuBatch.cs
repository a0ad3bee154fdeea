using Sinew.Core.Wire;

namespace Sinew.Core.Records;

public sealed class ImuBatch : Batch
{
    internal ImuBatch(byte[] bytes)
        : base(bytes)
    {
    }

    public override long SampledByUs => ClockUs;

    /// <summary>Goes up after each <see cref="Loss"/>. Within a run, sample numbers are exact.</summary>
    public int Run => Bytes[RecordFormat.RunAt];

    /// <summary>Whether there is a new reading, which belongs to the batch's last sample.</summary>
    public bool HasMagnetometer => Bytes[RecordFormat.HasMagAt] != 0;

    public int AccelCounts(int sample, int axis) => BigEndian.ReadInt16(Bytes, FrameAt(sample) + 2 * axis);

    public int GyroCounts(int sample, int axis) => BigEndian.ReadInt16(Bytes, FrameAt(sample) + 6 + 2 * axis);

    /// <summary>Already turned onto the accelerometer's axes.</summary>
    public int MagCounts(int axis) => BigEndian.ReadInt16(Bytes, RecordFormat.MagAt + 2 * axis);

    /// <param name="component">0 to 3 for w, x, y, z.</param>
    public float Quaternion(int sample, int component) =>
        BigEndian.ReadInt16(Bytes, OrientationAt(sample) + 2 * component) / RecordFormat.QuaternionScale;

    public ImuSampleFlags Flags(int sample) => (ImuSampleFlags)Bytes[OrientationAt(sample) + 8];

    private protected override bool IsWellFormed() => base.IsWellFormed() && Bytes.Length == OrientationAt(SampleCount);

    private static int FrameAt(int sample) => RecordFormat.FramesAt + sample * WireFormat.FrameBytes;

    private int OrientationAt(int sample) => FrameAt(SampleCount) + sample * RecordFormat.OrientationBytes;
}
