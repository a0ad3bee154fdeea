using System;
using Sinew.Core.Wire;

namespace Sinew.Node.Imu;

/// <summary>
/// Notices a chip that still answers but has stopped measuring. A round that only repeats the frame before it is held
/// back until the chip shows whether that was chance.
/// </summary>
internal sealed class ChipWatch
{
    // A live sensor's noise never leaves six axes unchanged, or its FIFO empty, for a third of a second.
    private const int MostDeadRounds = 10;

    public readonly byte[] HeldFrames = new byte[WireFormat.MaxImuSamples * WireFormat.FrameBytes];

    /// <summary>The node sets it to 0 when it has sent them, or given them up.</summary>
    public int HeldCount;

    /// <summary>When the last of them were counted.</summary>
    public long HeldUs;

    /// <summary>The rounds since the last new reading; 0 if this round has one.</summary>
    public int DeadRounds;

    private readonly byte[] _lastFrame = new byte[WireFormat.FrameBytes];

    public ChipFault Check(byte[] frames, int frameCount, long nowUs)
    {
        byte[] last = _lastFrame;
        int at = 0, end = frameCount * WireFormat.FrameBytes;
        while (at < end && frames[at] == last[at % WireFormat.FrameBytes])
        {
            at++;
        }

        if (at < end)
        {
            Array.Copy(frames, end - WireFormat.FrameBytes, last, 0, WireFormat.FrameBytes);
            DeadRounds = 0;
        }
        else if (++DeadRounds >= MostDeadRounds || HeldCount + frameCount >= WireFormat.MaxImuSamples)
        {
            DeadRounds = 0;
            return frameCount > 0 ? ChipFault.Frozen : ChipFault.Reset;
        }
        else if (frameCount > 0)
        {
            Array.Copy(frames, 0, HeldFrames, HeldCount * WireFormat.FrameBytes, end);
            HeldCount += frameCount;
            HeldUs = nowUs;
        }

        return ChipFault.None;
    }
}
