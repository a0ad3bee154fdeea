using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>The TDK InvenSense ICM-20948 at 102.27 Hz, ±2000 °/s and ±16 g, with the AK09916 in its package.</summary>
public sealed class Icm20948(II2cBus bus, IClock clock, int address = Icm20948.DefaultAddress) : IImuChip
{
    public const int DefaultAddress = 0x68;

    private const byte Identity = 0xEA;
    private const int FifoBytes = 512;
    private const int RateDivider = 10;

    // In every bank.
    private const int BankSelect = 0x7F;

    // Bank 0.
    private const int WhoAmI = 0x00;
    private const int UserControl = 0x03;
    private const int Power1 = 0x06;
    private const int Power2 = 0x07;
    private const int PinConfig = 0x0F;
    private const int FifoSources = 0x67;
    private const int FifoReset = 0x68;
    private const int FifoMode = 0x69;
    private const int FifoCount = 0x70;
    private const int FifoData = 0x72;

    // Bank 2.
    private const int GyroDivider = 0x00;
    private const int GyroConfig = 0x01;
    private const int RateAlign = 0x09;
    private const int AccelDividerHigh = 0x10;
    private const int AccelDividerLow = 0x11;
    private const int AccelConfig = 0x14;

    private readonly Ak09916 _magnetometer = new(bus, clock);
    private readonly byte[] _reply = new byte[2];

    public ChipInfo Info { get; } = new(
        Identity,
        samplePeriodS: (1 + RateDivider) / 1125f,
        gyroRadPerSPerCount: 0.017453292f / 16.4f,
        accelMps2PerCount: 9.80665f / 2048,
        Ak09916.UtPerCount);

    public bool HasMagnetometer => _magnetometer.IsPresent;

    public bool IsSetUp() => bus.ReadRegisters(address, UserControl, _reply, 1) && _reply[0] == 0x40;

    public bool StartMagnetometer() => Write(PinConfig, 0x02) && _magnetometer.Start();

    public bool Start()
    {
        if (!(Reset() && Wake() && SetRatesAndRanges()))
        {
            return false;
        }

        _magnetometer.Start();
        return Write(FifoSources, 0x1E) // accelerometer and gyro
            && Write(FifoMode, 0x00)
            && Write(UserControl, 0x40) // FIFO on
            && ClearFifo();
    }

    public int CountFrames()
    {
        byte[] reply = _reply;
        if (!bus.ReadRegisters(address, FifoCount, reply, 2))
        {
            return ChipCount.NoAnswer;
        }

        // The FIFO's size is no multiple of a frame, so once it is full the frames are out of step.
        int byteCount = (reply[0] & 0x1F) << 8 | reply[1];
        return byteCount < FifoBytes ? byteCount / WireFormat.FrameBytes : ChipCount.Overflowed;
    }

    public bool ReadFrames(byte[] frames, int frameCount) =>
        bus.ReadRegisters(address, FifoData, frames, frameCount * WireFormat.FrameBytes);

    public bool ClearFifo() => Write(FifoReset, 0x1F) && Write(FifoReset, 0x00);

    public bool ReadMagnetometer(int[] counts) => _magnetometer.Read(counts);

    private bool Reset()
    {
        clock.Sleep(100);

        // The bank survives a restart of the board.
        return Write(BankSelect, 0x00)
            && bus.ReadRegisters(address, WhoAmI, _reply, 1)
            && _reply[0] == Identity
            && Write(Power1, 0x80);
    }

    private bool Wake()
    {
        clock.Sleep(100);
        bool awake = Write(Power1, 0x01) && Write(Power2, 0x00);
        clock.Sleep(100);

        // The magnetometer answers only with the chip's own I2C master off and its bypass on.
        return awake && Write(UserControl, 0x00) && Write(PinConfig, 0x02);
    }

    private bool SetRatesAndRanges()
    {
        const int FullRangeFilteredAt50Hz = 0x1F;
        return Write(BankSelect, 0x20)
            && Write(RateAlign, 0x01)
            && Write(GyroDivider, RateDivider)
            && Write(GyroConfig, FullRangeFilteredAt50Hz)
            && Write(AccelDividerHigh, 0)
            && Write(AccelDividerLow, RateDivider)
            && Write(AccelConfig, FullRangeFilteredAt50Hz)
            && Write(BankSelect, 0x00);
    }

    private bool Write(int register, int value) => bus.WriteRegister(address, register, value);
}
