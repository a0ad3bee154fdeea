using System;
using Sinew.Core.Wire;

namespace Sinew.Node.Imu;

/// <summary>Notices a chip that still answers but has stopped measuring.</summary>
internal sealed class ChipWatch
{
    // A live sensor's noise never leaves six axes unchanged, or its FIFO empty, for a third of a second.
    private const int MostDeadRounds = 10;

    private readonly byte[] _lastFrame = new byte[WireFormat.FrameBytes];
    private int _deadRounds;

    public ChipFault Check(byte[] frames, int frameCount)
    {
        byte[] last = _lastFrame;
        int at = frameCount > 0 ? 0 : WireFormat.FrameBytes;
        while (at < WireFormat.FrameBytes && frames[at] == last[at])
        {
            at++;
        }

        if (at < WireFormat.FrameBytes)
        {
            Array.Copy(frames, 0, last, 0, WireFormat.FrameBytes);
            _deadRounds = 0;
        }
        else if (++_deadRounds >= MostDeadRounds)
        {
            _deadRounds = 0;
            return frameCount > 0 ? ChipFault.Frozen : ChipFault.Reset;
        }

        return ChipFault.None;
    }
}
