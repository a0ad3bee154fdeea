using System;
using Sinew.Core.Wire;

namespace Sinew.Core.Records;

public sealed class ImuBatchWriter()
    : BatchWriter(RecordKind.ImuBatch, RecordFormat.FramesAt + WireFormat.MaxImuSamples * SampleBytes)
{
    public const int SampleBytes = WireFormat.FrameBytes + RecordFormat.OrientationBytes;

    /// <summary>Starts a batch with its raw frames. <see cref="AddOrientation"/> follows once for each.</summary>
    /// <param name="clockUs">The node's clock, read after the last frame was sampled.</param>
    public void Begin(int firstSample, int sampleCount, int run, long clockUs, byte[] frames)
    {
        byte[] buffer = Buffer;
        WriteHeader(firstSample, sampleCount, RecordFormat.FramesAt + sampleCount * SampleBytes);
        buffer[RecordFormat.SampleCountAt] = (byte)sampleCount;
        buffer[RecordFormat.RunAt] = (byte)run;
        buffer[RecordFormat.HasMagAt] = 0;
        BigEndian.WriteInt64(buffer, RecordFormat.ClockAt, clockUs);
        int frameBytes = sampleCount * WireFormat.FrameBytes;
        Array.Copy(frames, 0, buffer, RecordFormat.FramesAt, frameBytes);
        Length = RecordFormat.FramesAt + frameBytes;
    }

    public void AddOrientation(float qw, float qx, float qy, float qz, ImuSampleFlags flags)
    {
        byte[] buffer = Buffer;
        int at = Length;

        // Written out, as four calls would cost more than the work itself.
        int value = (int)(qw * RecordFormat.QuaternionScale);
        buffer[at] = (byte)(value >> 8);
        buffer[at + 1] = (byte)value;
        value = (int)(qx * RecordFormat.QuaternionScale);
        buffer[at + 2] = (byte)(value >> 8);
        buffer[at + 3] = (byte)value;
        value = (int)(qy * RecordFormat.QuaternionScale);
        buffer[at + 4] = (byte)(value >> 8);
        buffer[at + 5] = (byte)value;
        value = (int)(qz * RecordFormat.QuaternionScale);
        buffer[at + 6] = (byte)(value >> 8);
        buffer[at + 7] = (byte)value;
        buffer[at + 8] = (byte)flags;
        Length = at + RecordFormat.OrientationBytes;
    }

    public void SetMagnetometer(int xCounts, int yCounts, int zCounts)
    {
        byte[] buffer = Buffer;
        buffer[RecordFormat.HasMagAt] = 1;
        BigEndian.WriteInt16(buffer, RecordFormat.MagAt, xCounts);
        BigEndian.WriteInt16(buffer, RecordFormat.MagAt + 2, yCounts);
        BigEndian.WriteInt16(buffer, RecordFormat.MagAt + 4, zCounts);
    }
}
