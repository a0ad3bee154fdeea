using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>What AKM's magnetometers share.</summary>
/// <param name="readingBytes">From status 1 through status 2. The data stay frozen until status 2 is read.</param>
/// <param name="modeRegister">The reset register follows it.</param>
internal abstract class AkmMagnetometer(II2cBus bus, IClock clock, int status1, int readingBytes, int modeRegister)
{
    public const float UtPerCount = 0.15f;

    protected const int PowerDown = 0x00;

    private const int CompanyId = 0x00, Akm = 0x48;
    private const int NewData = 0x01;
    private const int Overflow = 0x08;

    protected readonly Registers Registers = new(bus, 0x0C);

    private readonly byte[] _reply = new byte[readingBytes];

    public void Reset()
    {
        if (Registers.Write(modeRegister + 1, 0x01))
        {
            clock.Sleep(100);
        }
    }

    /// <summary>Starts measuring at 100 Hz, from whatever mode the chip is in.</summary>
    public bool Start() =>
        Registers.Read(CompanyId, _reply, 1) && _reply[0] == Akm && EnterMode(PowerDown) && StartMeasuring();

    public bool Read(int[] counts)
    {
        byte[] reply = _reply;
        return Registers.Read(status1, reply, reply.Length)
            && (reply[0] & NewData) != 0
            && (reply[reply.Length - 1] & Overflow) == 0
            && Convert(
                (short)(reply[2] << 8 | reply[1]),
                (short)(reply[4] << 8 | reply[3]),
                (short)(reply[6] << 8 | reply[5]),
                counts);
    }

    /// <summary>Called with the chip powered down.</summary>
    protected abstract bool StartMeasuring();

    /// <summary>Gives a raw reading as counts on the accelerometer's axes. False if they do not fit 16 bits.</summary>
    protected abstract bool Convert(int x, int y, int z, int[] counts);

    protected bool WriteMode(int mode) => Registers.Write(modeRegister, mode);

    /// <summary>Modes change only by way of power-down, and each takes 100 µs to set in.</summary>
    protected bool EnterMode(int mode)
    {
        bool written = WriteMode(mode);
        clock.Sleep(1);
        return written;
    }
}
