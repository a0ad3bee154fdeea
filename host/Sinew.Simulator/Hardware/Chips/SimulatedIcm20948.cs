using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware;

/// <summary>
/// An ICM-20948 at the level of its registers: banks, reset, sleep, ranges, rate divider, bypass and FIFO. It shares no
/// constant with the driver, so a wrong register there shows as wrong data here.
/// </summary>
public sealed class SimulatedIcm20948 : SimulatedChip
{
    private const int FifoBytes = 512;
    private const double ResetS = 0.09;
    private static readonly double[] GyroCountsPerDegPerS = [131, 65.5, 32.8, 16.4];

    private readonly SimulatedBoard _board;
    private readonly IImuSource _source;
    private readonly double _clockError;
    private readonly byte[,] _registers = new byte[4, 128];
    private readonly Queue<byte> _fifo = new();
    private ImuSignal _last;
    private int _bank;
    private double _busyUntilS;

    /// <param name="clockError">As a fraction; positive runs fast.</param>
    public SimulatedIcm20948(SimulatedBoard board, IImuSource source, double clockError = 0, int address = 0x68)
    {
        (_board, _source, _clockError) = (board, source, clockError);
        board.Devices[address] = this;
        if (source.HasMagnetometer)
        {
            board.Devices[0x0C] = new SimulatedAk09916(board, source, isReachable: () => IsBypassed);
        }

        Reset();
    }

    private bool IsAwake => (_registers[0, 0x06] & 0x40) == 0;

    private bool IsBypassed => (_registers[0, 0x0F] & 0x02) != 0 && (_registers[0, 0x03] & 0x20) == 0;

    private bool IsQueueing =>
        (_registers[0, 0x03] & 0x40) != 0 && _registers[0, 0x68] == 0 && _registers[0, 0x07] == 0;

    // The divider acts only through the low-pass filter.
    private double PeriodS =>
        ((_registers[2, 0x01] & 1) == 0 ? 1 / 9000.0 : (1 + _registers[2, 0x00]) / 1125.0) / (1 + _clockError);

    public override bool Write(int register, byte value)
    {
        if (!CatchUp())
        {
            return false;
        }

        _registers[_bank, register] = value;
        switch (_bank, register)
        {
            case (_, 0x7F):
                _bank = value >> 4 & 3;
                break;
            case (0, 0x06) when (value & 0x80) != 0:
                Reset();
                break;
            case (0, 0x68) when value != 0:
                _fifo.Clear();
                break;
            case (2, 0x09):
                NextSampleS = _board.NowS + PeriodS;
                break;
        }

        return true;
    }

    public override bool Read(int register, Span<byte> reply)
    {
        if (!CatchUp())
        {
            return false;
        }

        _registers[0, 0x70] = (byte)(_fifo.Count >> 8);
        _registers[0, 0x71] = (byte)_fifo.Count;
        for (int index = 0; index < reply.Length; index++)
        {
            // A burst steps through the registers, except at the FIFO's.
            reply[index] = (_bank, register) != (0, 0x72) ? _registers[_bank, register + index]
                : _fifo.TryDequeue(out byte queued) ? queued
                : (byte)0xFF;
        }

        return true;
    }

    public override void BrownOut()
    {
        _registers[0, 0x03] = 0;
        _registers[0, 0x0F] = 0x02;
        _board.Devices.GetValueOrDefault(0x0C)?.Write(0x32, 1);
        Reset();
    }

    private void Reset()
    {
        Array.Clear(_registers);
        _fifo.Clear();
        _bank = 0;
        _registers[0, 0x00] = 0xEA;
        _registers[0, 0x06] = 0x41;
        _registers[2, 0x01] = _registers[2, 0x14] = 0x01;
        NextSampleS = _busyUntilS = _board.NowS + ResetS;
    }

    /// <summary>Takes the samples that have fallen due. False while the chip is starting and does not answer.</summary>
    private bool CatchUp()
    {
        for (; NextSampleS <= _board.NowS; NextSampleS += PeriodS)
        {
            if (IsAwake && IsQueueing)
            {
                _last = IsFrozen ? _last : _source.At(NextSampleS);
                Queue(_last);
            }
        }

        return _board.NowS >= _busyUntilS;
    }

    private void Queue(ImuSignal signal)
    {
        Vec3 accelCounts = signal.AccelMps2 / World.GravityMps2 * (16384 >> (_registers[2, 0x14] >> 1 & 3));
        Vec3 gyroCounts = signal.GyroRadPerS * (180 / Math.PI) * GyroCountsPerDegPerS[_registers[2, 0x01] >> 1 & 3];
        for (int word = 0; word < 6; word++)
        {
            if ((_registers[0, 0x67] & (word < 3 ? 0x10 : 0x02 << word - 3)) != 0)
            {
                int counts = (int)Math.Clamp(
                    Math.Round(word < 3 ? accelCounts[word] : gyroCounts[word - 3]), short.MinValue, short.MaxValue);
                Queue((byte)(counts >> 8));
                Queue((byte)counts);
            }
        }
    }

    private void Queue(byte value)
    {
        bool stopsWhenFull = _registers[0, 0x69] != 0;
        if (_fifo.Count == FifoBytes && !stopsWhenFull)
        {
            _fifo.Dequeue();
        }

        if (_fifo.Count < FifoBytes)
        {
            _fifo.Enqueue(value);
        }
    }
}
