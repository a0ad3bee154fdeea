using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>
/// What TDK InvenSense's chips share: ±2000 °/s and ±16 g, a FIFO of bare frames, and a magnetometer behind a bypass.
/// </summary>
public abstract class InvenSenseImu : IImuChip
{
    /// <summary>In the user control register. The chip's own I2C master stays off, as the bypass needs.</summary>
    internal const int FifoOn = 0x40;

    private const int SettleMs = 100;

    // From this many frames on, the FIFO might overflow between the count and the read.
    private const int BacklogFrames = 20;

    internal readonly Registers Registers;

    private readonly IClock _clock;
    private readonly InvenSenseMap _map;
    private readonly AkmMagnetometer? _magnetometer;
    private readonly byte[] _reply = new byte[2];

    internal InvenSenseImu(
        Registers registers, IClock clock, int identity, float periodS, InvenSenseMap map,
        AkmMagnetometer? magnetometer)
    {
        Registers = registers;
        _clock = clock;
        _map = map;
        _magnetometer = magnetometer;
        Info = new ChipInfo(
            (byte)identity,
            periodS,
            gyroRadPerSPerCount: 0.017453292f / 16.4f,
            accelMps2PerCount: 9.80665f / 2048,
            AkmMagnetometer.UtPerCount);
    }

    public ChipInfo Info { get; }

    public bool HasMagnetometer { get; private set; }

    public bool Start()
    {
        HasMagnetometer = false;
        if (!(Reset() && Wake() && Configure()))
        {
            return false;
        }

        if (OpenBypass())
        {
            _magnetometer!.Reset();
            HasMagnetometer = _magnetometer.Start();
        }

        return ClearFifo();
    }

    public bool IsSetUp() => Registers.Read(_map.UserControl) == FifoOn;

    public int CountFrames()
    {
        byte[] reply = _reply;
        InvenSenseMap map = _map;
        if (!Registers.Read(map.FifoCount, reply, 2))
        {
            return ChipCount.NoAnswer;
        }

        // The FIFO's size is no multiple of a frame. Once it has been full, the frames are out of step and the same odd
        // bytes are left over, however many frames have been read since.
        int byteCount = (reply[0] & 0x1F) << 8 | reply[1];
        int fifoBytes = map.FifoBytes;
        if (byteCount >= fifoBytes || (fifoBytes - byteCount) % WireFormat.FrameBytes == 0)
        {
            return ChipCount.Overflowed;
        }

        int frameCount = byteCount / WireFormat.FrameBytes;
        return frameCount < WireFormat.MaxImuSamples ? frameCount : WireFormat.MaxImuSamples;
    }

    public bool ReadFrames(byte[] frames, int frameCount) =>
        Registers.Read(_map.FifoData, frames, frameCount * WireFormat.FrameBytes)
        && (frameCount < BacklogFrames || CountFrames() >= 0);

    public bool ClearFifo() => EmptyFifo() && Registers.Write(_map.UserControl, FifoOn);

    public bool StartMagnetometer() => HasMagnetometer = OpenBypass() && _magnetometer!.Start();

    public bool ReadMagnetometer(int[] counts) => HasMagnetometer && _magnetometer!.Read(counts);

    /// <summary>The identity register's value, or -1.</summary>
    internal abstract int Identify();

    /// <summary>Sets rate, ranges and filters, and what goes into the FIFO.</summary>
    internal abstract bool Configure();

    /// <summary>May leave the FIFO switched off.</summary>
    internal abstract bool EmptyFifo();

    private bool Reset()
    {
        _clock.Sleep(SettleMs);
        return Identify() == Info.Identity && Registers.Write(_map.Power1, 0x80);
    }

    private bool Wake()
    {
        const int GyroClock = 0x01, AllAxes = 0x00;
        _clock.Sleep(SettleMs);
        bool awake = Registers.Write(_map.Power1, GyroClock) && Registers.Write(_map.Power2, AllAxes);
        _clock.Sleep(SettleMs);
        return awake && Registers.Write(_map.UserControl, 0x00);
    }

    /// <summary>False also if the package holds no magnetometer.</summary>
    private bool OpenBypass() => _magnetometer != null && Registers.Write(_map.PinConfig, 0x02);
}
