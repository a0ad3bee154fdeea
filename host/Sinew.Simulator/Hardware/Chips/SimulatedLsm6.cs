using System.Numerics;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// An LSM6DSOX or ISM330DHCX: reset, rates, ranges, and a FIFO of tagged words. The two words of a time slot arrive a
/// moment apart and swap order from slot to slot, since a driver may rely on neither.
/// </summary>
internal sealed class SimulatedLsm6(ChipModel model, SimulatedBoard board, IImuSource source, double clockError)
    : SimulatedChip(board, source, clockError)
{
    private const int FifoWords = 512;
    private const int Gyro = 1, Accel = 2;
    private const double BootS = 0.01, ResetS = 0.0005, GyroStartS = 0.07, SecondWordS = 0.0002;
    private static readonly double[] MilliGPerCount = [0.061, 0.488, 0.122, 0.244];

    private readonly byte[] _registers = new byte[128];
    private readonly Queue<byte[]> _fifo = new();
    private byte[] _wordBeingRead = new byte[7];
    private byte[]? _secondWord;
    private double _secondWordS;
    private double _resetUntilS;
    private double _gyroReadyS;
    private int _slot;
    private bool _overrun, _overrunLatched;

    // Code 10 is 6667 Hz, and each code below halves that.
    private protected override double NominalPeriodS => Math.Pow(2, 10 - Math.Max(1, FastestRateCode)) / 6667;

    private int FastestRateCode => Math.Max(RateCode(Gyro), RateCode(Accel));

    private int FifoMode => _registers[0x0A] & 7;

    private bool IsConfigured => model != ChipModel.Ism330dhcx || (_registers[0x18] & 0x02) != 0;

    private double MilliDegPerSPerCount => (_registers[0x11] & 0x0F) switch
    {
        int code when (code & 1) != 0 && model == ChipModel.Ism330dhcx => 140,
        int code when (code & 2) != 0 => 4.375,
        int code => 8.75 * (1 << (code >> 2)),
    };

    private protected override SimulatedMagnetometer AttachMagnetometer(IImuSource source, bool otherAddress) =>
        new SimulatedLis3mdl(Board, source).At(otherAddress ? 0x1E : 0x1C);

    private protected override void PowerOn()
    {
        ResetRegisters();
        Boot(BootS);
    }

    private protected override bool CatchUp()
    {
        bool answers = base.CatchUp();
        QueueSecondWord(Board.NowS);
        return answers;
    }

    private protected override void QueueSample(double timeS)
    {
        QueueSecondWord(timeS);
        _slot++;
        (int first, int second) = _slot % 2 == 0 ? (Gyro, Accel) : (Accel, Gyro);
        Queue(Word(first, timeS));
        (_secondWord, _secondWordS) = (Word(second, timeS), timeS + SecondWordS);
    }

    private protected override bool Store(int register, byte value)
    {
        if (Board.NowS < _resetUntilS)
        {
            return true;
        }

        _gyroReadyS = RateCode(Gyro) == 0 ? Board.NowS + GyroStartS : _gyroReadyS;
        _registers[register & 0x7F] = value;
        switch (register)
        {
            case 0x12 when (value & 1) != 0:
                ResetRegisters();
                _resetUntilS = Board.NowS + ResetS;
                break;
            case 0x10 or 0x11:
                RestartSampleClock();
                break;
            case 0x0A when FifoMode == 0:
                _fifo.Clear();
                _overrun = false;
                break;
        }

        return true;
    }

    private protected override byte Load(int register) => register switch
    {
        0x12 => (byte)(_registers[0x12] | (Board.NowS < _resetUntilS ? 1 : 0)),
        0x20 or 0x21 => (byte)(Saturate((TemperatureC - 25) * 256) >> 8 * (register - 0x20)),
        >= 0x22 and <= 0x27 => Output(Gyro, Board.NowS)[register - 0x22],
        >= 0x28 and <= 0x2D => Output(Accel, Board.NowS)[register - 0x28],
        0x3A => (byte)_fifo.Count,
        0x3B => TakeFifoStatus(),
        0x78 => TakeWord()[0],
        >= 0x79 and <= 0x7E => _wordBeingRead[register - 0x78],
        _ => _registers[register & 0x7F],
    };

    private protected override int After(int register) =>
        (_registers[0x12] & 0x04) == 0 ? register : register == 0x7E ? 0x78 : register + 1;

    private void ResetRegisters()
    {
        Array.Clear(_registers);
        _registers[0x0F] = model == ChipModel.Ism330dhcx ? (byte)0x6B : (byte)0x6C;
        _registers[0x12] = 0x04;
        _registers[0x18] = 0xE0;
        _fifo.Clear();
        (_secondWord, _overrun, _overrunLatched) = (null, false, false);
    }

    private int RateCode(int sensor) => _registers[sensor == Gyro ? 0x11 : 0x10] >> 4;

    /// <summary>A sensor's x, y, z, little-endian.</summary>
    private byte[] Output(int sensor, double timeS)
    {
        Vec3 counts = RateCode(sensor) == 0 || !IsConfigured || (sensor == Gyro && timeS < _gyroReadyS) ? Vec3.Zero
            : sensor == Gyro ? Sample.GyroRadPerS * (180_000 / Math.PI / MilliDegPerSPerCount)
            : Sample.AccelMps2 * (1000 / World.GravityMps2 / MilliGPerCount[_registers[0x10] >> 2 & 3]);
        (short x, short y, short z) = (Saturate(counts.X), Saturate(counts.Y), Saturate(counts.Z));
        return [(byte)x, (byte)(x >> 8), (byte)y, (byte)(y >> 8), (byte)z, (byte)(z >> 8)];
    }

    /// <summary>Null if the sensor is not due in the FIFO in this slot.</summary>
    private byte[]? Word(int sensor, double timeS)
    {
        int rateCode = Math.Min(RateCode(sensor), sensor == Gyro ? _registers[0x09] >> 4 : _registers[0x09] & 0x0F);
        if (rateCode == 0 || _slot % (1 << FastestRateCode - rateCode) != 0)
        {
            return null;
        }

        int tag = sensor << 3 | (_slot & 3) << 1;
        return [(byte)(tag | BitOperations.PopCount((uint)tag) & 1), .. Output(sensor, timeS)];
    }

    private void QueueSecondWord(double timeS)
    {
        if (_secondWordS <= timeS)
        {
            Queue(_secondWord);
            _secondWord = null;
        }
    }

    private void Queue(byte[]? word)
    {
        bool isFull = _fifo.Count == FifoWords;
        if (word is null || !(FifoMode == 6 || (FifoMode == 1 && !isFull)))
        {
            return;
        }

        if (isFull)
        {
            _fifo.Dequeue();
            _overrun = _overrunLatched = true;
        }

        _fifo.Enqueue(word);
    }

    private byte TakeFifoStatus()
    {
        int status = _fifo.Count >> 8 | (_overrun ? 0x40 : 0) | (_overrunLatched ? 0x08 : 0);
        _overrunLatched = false;
        return (byte)status;
    }

    private byte[] TakeWord()
    {
        _overrun = false;
        return _wordBeingRead = _fifo.TryDequeue(out byte[]? word) ? word : new byte[7];
    }
}
