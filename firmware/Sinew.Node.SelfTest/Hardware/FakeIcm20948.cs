using Sinew.Core.Calibration;
using Sinew.Node.Hardware;
using Sinew.Node.SelfTest.Input;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Hardware;

/// <summary>
/// As much of an ICM-20948 and its AK09916 as it takes to notice a driver that sets them up or reads them wrongly.
/// </summary>
internal sealed class FakeIcm20948(FakeBoard board, Stopwatch nodeWatch) : II2cBus
{
    public const int FifoFrames = 42;

    private const int ImuAddress = 0x68, MagAddress = 0x0C;
    private const int BankSize = 0x80, BankSelect = 0x7F;
    private const int WhoAmI = 0x00, UserControl = 0x03, Power1 = 0x06, PinConfig = 0x0F;
    private const int FifoSources = 0x67, FifoReset = 0x68, FifoCount = 0x70, FifoData = 0x72;
    private const int GyroDivider = 2 * BankSize, GyroConfig = GyroDivider + 0x01, AccelConfig = GyroDivider + 0x14;
    private const int MagCompanyId = 0x00, MagStatus1 = 0x10, MagMode = 0x31;

    // The data sheet has 1125 Hz before the divider; this chip's clock is 0.24 % slow.
    private const int BasePeriodUs = 891;

    public readonly FlawedTriad Gyro = FlawedTriad.Gyro(), Accel = FlawedTriad.Accel(), Mag = FlawedTriad.Mag();

    /// <summary>The frames of the last read of the FIFO, as six counts each: accelerometer, then gyro.</summary>
    public readonly short[] LastFrames = new short[6 * FifoFrames];

    /// <summary>The last magnetometer reading, on the accelerometer's axes.</summary>
    public readonly int[] LastField = new int[3];

    public int LastFrameCount;
    public int FramesRead;

    /// <summary>When the first of <see cref="LastFrames"/> was sampled.</summary>
    public long LastFramesUs;

    private readonly byte[] _registers = new byte[4 * BankSize];
    private readonly Motion _motion = new();
    private int _bank;
    private bool _magMeasuring;
    private long _oldestFrameUs;

    public int PeriodUs => (1 + _registers[GyroDivider]) * BasePeriodUs;

    private bool FillsFifo =>
        _registers[Power1] == 0x01 && _registers[UserControl] == 0x40 && _registers[FifoSources] == 0x1E;

    private int FramesWaiting => FillsFifo ? (int)((board.ElapsedUs - _oldestFrameUs + PeriodUs) / PeriodUs) : 0;

    /// <summary>The calibration that undoes this chip's flaws.</summary>
    public float[] Parameters()
    {
        float[] all = new float[ImuCalibration.ParameterCount];
        FlawedTriad[] triads = [Gyro, Accel, Mag];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = triads[i / TriadCalibration.ParameterCount].Parameter(i % TriadCalibration.ParameterCount);
        }

        return all;
    }

    public bool WriteRegister(int address, int register, int value)
    {
        nodeWatch.Stop();
        bool acknowledged = Answers(address);
        if (address == ImuAddress)
        {
            WriteImu(register, value);
        }
        else if (acknowledged && register == MagMode)
        {
            _magMeasuring = value == 0x08;
        }

        nodeWatch.Start();
        return acknowledged;
    }

    public bool ReadRegisters(int address, int register, byte[] buffer, int count)
    {
        nodeWatch.Stop();
        bool acknowledged = Answers(address)
            && (address == ImuAddress ? ReadImu(_bank + register, buffer, count) : ReadMag(register, buffer));
        nodeWatch.Start();
        return acknowledged;
    }

    public void Recover()
    {
    }

    private bool Answers(int address) =>
        address == ImuAddress || (address == MagAddress && (_registers[PinConfig] & 0x02) != 0);

    private void WriteImu(int register, int value)
    {
        _registers[_bank + register] = (byte)value;
        if (register == BankSelect)
        {
            _bank = (value >> 4 & 3) * BankSize;
        }
        else if (_bank + register == FifoReset)
        {
            _oldestFrameUs = (board.ElapsedUs / PeriodUs + 1) * PeriodUs;
        }
    }

    private bool ReadImu(int register, byte[] buffer, int count)
    {
        int waiting = FramesWaiting;
        switch (register)
        {
            case WhoAmI:
                buffer[0] = 0xEA;
                return true;
            case UserControl:
                buffer[0] = _registers[UserControl];
                return true;
            case FifoCount:
                int byteCount = waiting > FifoFrames ? 512 : 12 * waiting;
                buffer[0] = (byte)(byteCount >> 8);
                buffer[1] = (byte)byteCount;
                return true;
            case FifoData when count % 12 == 0 && count <= 12 * waiting && waiting <= FifoFrames:
                ReadFifo(buffer, count / 12);
                return true;
            default:
                return false;
        }
    }

    private void ReadFifo(byte[] buffer, int frameCount)
    {
        LastFramesUs = _oldestFrameUs;
        LastFrameCount = frameCount;
        FramesRead += frameCount;
        for (int frame = 0; frame < frameCount; frame++, _oldestFrameUs += PeriodUs)
        {
            Sample(_oldestFrameUs, 6 * frame);
        }

        for (int i = 0; i < 6 * frameCount; i++)
        {
            buffer[2 * i] = (byte)(LastFrames[i] >> 8);
            buffer[2 * i + 1] = (byte)LastFrames[i];
        }
    }

    private void Sample(long timeUs, int at)
    {
        // The gyro has drifted by 0.3 °/s since it was calibrated, which the filter has to learn.
        const int GyroDriftCounts = 5;
        float countsPerMps2 = (16384 >> (_registers[AccelConfig] >> 1 & 3)) / 9.80665f;
        float countsPerRadPerS = 131.2f / (1 << (_registers[GyroConfig] >> 1 & 3)) * 180 / Trig.Pi;
        _motion.Measure(timeUs, PeriodUs);
        for (int axis = 0; axis < 3; axis++)
        {
            LastFrames[at + axis] = (short)Accel.Counts(_motion.ForceMps2, axis, countsPerMps2);
            LastFrames[at + 3 + axis] =
                (short)(Gyro.Counts(_motion.RateRadPerS, axis, countsPerRadPerS) + GyroDriftCounts);
        }

        long sinceKnockUs = timeUs - Script.KnockUs;
        if (sinceKnockUs >= 0 && sinceKnockUs < 2 * PeriodUs)
        {
            LastFrames[at] = sinceKnockUs < PeriodUs ? short.MaxValue : short.MinValue;
        }
    }

    private bool ReadMag(int register, byte[] buffer)
    {
        if (register == MagCompanyId)
        {
            buffer[0] = 0x48;
            buffer[1] = 0x09;
            return true;
        }

        _motion.Measure(board.ElapsedUs / PeriodUs * PeriodUs, PeriodUs);
        for (int axis = 0; axis < 3; axis++)
        {
            // Little-endian, and y and z point against the accelerometer's.
            LastField[axis] = Mag.Counts(_motion.FieldUt, axis, 1 / 0.15f);
            int counts = axis == 0 ? LastField[axis] : -LastField[axis];
            buffer[1 + 2 * axis] = (byte)counts;
            buffer[2 + 2 * axis] = (byte)(counts >> 8);
        }

        buffer[0] = (byte)(_magMeasuring ? 0x01 : 0x00);
        buffer[8] = 0;
        return register == MagStatus1;
    }
}
