using System;
using Sinew.Core.Wire;

namespace Sinew.Node.Chips;

/// <summary>
/// Makes frames of an LSM6's FIFO. That holds words, each a tag and one sensor's x, y, z, little-endian. The two words
/// of a time slot come in either order. Half a pair is not counted, and waits in the chip for the next read.
/// </summary>
internal sealed class Lsm6Fifo(Registers registers)
{
    private const int Rates = 0x09, Mode = 0x0A, Status = 0x3A, Data = 0x78;
    private const int WordBytes = 7, PairBytes = 2 * WordBytes;

    // A tag is five bits for the sensor, two that count time slots, and a parity bit.
    private const int SensorShift = 3, GyroSensor = 1, AccelSensor = 2, SlotBits = 0x06;

    private readonly byte[] _words = new byte[WireFormat.MaxImuSamples * PairBytes + WordBytes];
    private readonly byte[] _reply = new byte[WordBytes];
    private bool _justCleared;

    public bool Start()
    {
        const int BothAt104Hz = 0x44;
        return registers.Write(Rates, BothAt104Hz) && Clear();
    }

    public bool Clear()
    {
        // Reading the status drops the latched overrun flag.
        const int Bypass = 0x00, Continuous = 0x06;
        _justCleared = true;
        return registers.Write(Mode, Bypass) && registers.Read(Status, _reply, 2) && registers.Write(Mode, Continuous);
    }

    public int CountFrames()
    {
        const int OverrunNowOrSinceLastRead = 0x48;
        byte[] reply = _reply;
        if (!registers.Read(Status, reply, 2))
        {
            return ChipCount.NoAnswer;
        }

        int flags = reply[1];
        int pairs = ((flags & 0x03) << 8 | reply[0]) >> 1;
        return (flags & OverrunNowOrSinceLastRead) != 0 ? ChipCount.Overflowed
            : pairs < WireFormat.MaxImuSamples ? pairs
            : WireFormat.MaxImuSamples;
    }

    public bool ReadFrames(byte[] frames, int frameCount)
    {
        int byteCount = frameCount * PairBytes;
        if (!registers.Read(Data, _words, byteCount))
        {
            return false;
        }

        // A clear that falls between the two words of a slot leaves the second one alone at the front.
        bool startsWithOrphan = _justCleared && ((_words[0] ^ _words[WordBytes]) & SlotBits) != 0;
        _justCleared = false;
        return startsWithOrphan
            ? CompleteLastPair(byteCount) && Pair(WordBytes, frames, frameCount)
            : Pair(0, frames, frameCount);
    }

    /// <summary>The missing word belongs to a slot that was counted, so it too was sampled before the count.</summary>
    private bool CompleteLastPair(int byteCount)
    {
        bool answered = registers.Read(Data, _reply, WordBytes);
        Array.Copy(_reply, 0, _words, byteCount, WordBytes);
        return answered;
    }

    /// <summary>
    /// False if two words are not one slot's gyro and accelerometer, which means that words were lost.
    /// </summary>
    private bool Pair(int from, byte[] frames, int frameCount)
    {
        byte[] words = _words;
        for (int to = 0, end = frameCount * WireFormat.FrameBytes; to < end; to += WireFormat.FrameBytes)
        {
            int gyro = from, accel = from + WordBytes;
            if (words[from] >> SensorShift == AccelSensor)
            {
                gyro = accel;
                accel = from;
            }

            int gyroTag = words[gyro], accelTag = words[accel];
            if (gyroTag >> SensorShift != GyroSensor
                || accelTag >> SensorShift != AccelSensor
                || ((gyroTag ^ accelTag) & SlotBits) != 0)
            {
                return false;
            }

            // Written out, because a loop or a call would cost the interpreter more than the moves.
            frames[to] = words[accel + 2];
            frames[to + 1] = words[accel + 1];
            frames[to + 2] = words[accel + 4];
            frames[to + 3] = words[accel + 3];
            frames[to + 4] = words[accel + 6];
            frames[to + 5] = words[accel + 5];
            frames[to + 6] = words[gyro + 2];
            frames[to + 7] = words[gyro + 1];
            frames[to + 8] = words[gyro + 4];
            frames[to + 9] = words[gyro + 3];
            frames[to + 10] = words[gyro + 6];
            frames[to + 11] = words[gyro + 5];
            from += PairBytes;
        }

        return true;
    }
}
