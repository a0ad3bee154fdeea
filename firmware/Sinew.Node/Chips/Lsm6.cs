using Sinew.Core.Calibration;
using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>
/// ST's LSM6DSOX, LSM6DSO and ISM330DHCX at 104.17 Hz, ±2000 °/s and ±16 g, with a LIS3MDL if there is one on the bus.
/// </summary>
internal sealed class Lsm6 : IImuChip
{
    public const int WhoAmI = 0x0F;

    private const int Lsm6dso = 0x6C, Ism330dhcx = 0x6B;
    private const int AccelControl = 0x10, GyroControl = 0x11, Control3 = 0x12, Control9 = 0x18;
    private const int GyroAt104HzFullRange = 0x4C;

    private readonly Registers _registers;
    private readonly IClock _clock;
    private readonly Lsm6Fifo _fifo;
    private readonly Lis3mdl _magnetometer;

    public Lsm6(II2cBus bus, IClock clock, int address, int identity)
    {
        _registers = new Registers(bus, address);
        _clock = clock;
        _fifo = new Lsm6Fifo(_registers);
        _magnetometer = new Lis3mdl(bus, clock);
        Info = new ChipInfo(
            (byte)identity,
            samplePeriodS: 64f / 6667,
            gyroRadPerSPerCount: 0.070f * 0.017453292f,
            accelMps2PerCount: 0.000488f * 9.80665f,
            Lis3mdl.UtPerCount);
    }

    public ChipInfo Info { get; }

    public bool HasMagnetometer { get; private set; }

    public static bool Drives(int identity) => identity is Lsm6dso or Ism330dhcx;

    public bool Start()
    {
        const int PowerUpMs = 50, GyroSettleMs = 100;
        HasMagnetometer = false;
        _clock.Sleep(PowerUpMs);
        if (!(_registers.Read(WhoAmI) == Info.Identity && Reset() && Configure()))
        {
            return false;
        }

        StartMagnetometer();
        _clock.Sleep(GyroSettleMs);
        return _fifo.Start();
    }

    public bool IsSetUp() => _registers.Read(GyroControl) == GyroAt104HzFullRange;

    public int CountFrames() => _fifo.CountFrames();

    public bool ReadFrames(byte[] frames, int frameCount) => _fifo.ReadFrames(frames, frameCount);

    public bool ClearFifo() => _fifo.Clear();

    public bool StartMagnetometer() => HasMagnetometer = _magnetometer.Start();

    public bool ReadMagnetometer(int[] counts) => HasMagnetometer && _magnetometer.Read(counts);

    private bool Reset()
    {
        const int Resetting = 0x01;
        bool written = _registers.Write(Control3, Resetting);
        for (int polls = 0; written && polls < 5; polls++)
        {
            // No answer is -1, which also has the bit set.
            _clock.Sleep(1);
            if ((_registers.Read(Control3) & Resetting) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool Configure()
    {
        // The range codes are not in order: 16 g is code 1. The ISM330DHCX calls the I3C bit DEVICE_CONF and needs it.
        const int I3cOff = 0x02, BlockUpdateAndBursts = 0x44, AccelAt104HzFullRange = 0x44;
        int control9 = _registers.Read(Control9);
        return control9 >= 0
            && _registers.Write(Control9, control9 | I3cOff)
            && _registers.Write(Control3, BlockUpdateAndBursts)
            && _registers.Write(AccelControl, AccelAt104HzFullRange)
            && _registers.Write(GyroControl, GyroAt104HzFullRange);
    }
}
