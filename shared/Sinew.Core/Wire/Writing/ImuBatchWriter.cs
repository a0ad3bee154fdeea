using System;

namespace Sinew.Core.Wire;

public sealed class ImuBatchWriter(NodeIdentity node) : BatchWriter(node.NewPacket(PacketType.ImuBatch, CapacityBytes))
{
    private const int CapacityBytes =
        WireFormat.FramesAt + WireFormat.MaxImuSamples * (WireFormat.FrameBytes + WireFormat.OrientationBytes);

    /// <summary>
    /// Starts a batch with its raw frames. <see cref="AddOrientation"/> follows once for each of them.
    /// </summary>
    /// <param name="clockUs">The node's clock, read after the last frame was sampled.</param>
    public void Begin(int firstSample, int sampleCount, int run, long clockUs, byte[] frames)
    {
        WriteBatchHeader(firstSample, sampleCount, run, clockUs);
        Buffer[WireFormat.HasMagAt] = 0;
        int frameBytes = sampleCount * WireFormat.FrameBytes;
        Array.Copy(frames, 0, Buffer, WireFormat.FramesAt, frameBytes);
        Length = WireFormat.FramesAt + frameBytes;
    }

    public void AddOrientation(float qw, float qx, float qy, float qz, ImuSampleFlags flags)
    {
        byte[] buffer = Buffer;
        int at = Length;

        // Written out, as four calls would cost more than the work itself.
        int value = (int)(qw * WireFormat.QuaternionScale);
        buffer[at] = (byte)(value >> 8);
        buffer[at + 1] = (byte)value;
        value = (int)(qx * WireFormat.QuaternionScale);
        buffer[at + 2] = (byte)(value >> 8);
        buffer[at + 3] = (byte)value;
        value = (int)(qy * WireFormat.QuaternionScale);
        buffer[at + 4] = (byte)(value >> 8);
        buffer[at + 5] = (byte)value;
        value = (int)(qz * WireFormat.QuaternionScale);
        buffer[at + 6] = (byte)(value >> 8);
        buffer[at + 7] = (byte)value;
        buffer[at + 8] = (byte)flags;
        Length = at + WireFormat.OrientationBytes;
    }

    public void SetMagnetometer(int xCounts, int yCounts, int zCounts)
    {
        byte[] buffer = Buffer;
        buffer[WireFormat.HasMagAt] = 1;
        BigEndian.WriteInt16(buffer, WireFormat.MagAt, xCounts);
        BigEndian.WriteInt16(buffer, WireFormat.MagAt + 2, yCounts);
        BigEndian.WriteInt16(buffer, WireFormat.MagAt + 4, zCounts);
    }
}
