namespace Sinew.Core.Wire;

public sealed class ImuBatch : Batch
{
    internal ImuBatch(byte[] bytes)
        : base(bytes)
    {
    }

    public override long SampledByUs => ClockUs;

    /// <summary>Whether there is a new reading, which belongs to the batch's last sample.</summary>
    public bool HasMagnetometer => Bytes[WireFormat.HasMagAt] != 0;

    public int AccelCounts(int sample, int axis) => BigEndian.ReadInt16(Bytes, FrameAt(sample) + 2 * axis);

    public int GyroCounts(int sample, int axis) => BigEndian.ReadInt16(Bytes, FrameAt(sample) + 6 + 2 * axis);

    /// <summary>Already turned onto the accelerometer's axes.</summary>
    public int MagCounts(int axis) => BigEndian.ReadInt16(Bytes, WireFormat.MagAt + 2 * axis);

    /// <param name="component">0 to 3 for w, x, y, z.</param>
    public float Quaternion(int sample, int component) =>
        BigEndian.ReadInt16(Bytes, OrientationAt(sample) + 2 * component) / WireFormat.QuaternionScale;

    public ImuSampleFlags Flags(int sample) => (ImuSampleFlags)Bytes[OrientationAt(sample) + 8];

    private protected override bool IsWellFormed() => HasBatchHeader && Bytes.Length == OrientationAt(SampleCount);

    private static int FrameAt(int sample) => WireFormat.FramesAt + sample * WireFormat.FrameBytes;

    private int OrientationAt(int sample) => FrameAt(SampleCount) + sample * WireFormat.OrientationBytes;
}
