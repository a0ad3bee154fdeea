using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>ST's LIS3MDL at 80 Hz and ±400 µT, on a board that lines its axes up with the accelerometer's.</summary>
internal sealed class Lis3mdl(II2cBus bus, IClock clock)
{
    public const float UtPerCount = 100f / 6842;

    private const int WhoAmI = 0x0F, Identity = 0x3D;
    private const int Control1 = 0x20, Control2 = 0x21, Control3 = 0x22, Control4 = 0x23, Control5 = 0x24;
    private const int Status = 0x27, NewData = 0x08;

    // A burst steps through the registers only with this bit in the first one's address.
    private const int Burst = 0x80;

    // The chip has no overflow flag.
    private const int SaturatedCounts = 32_600;

    private readonly Registers _atLowAddress = new(bus, 0x1C), _atHighAddress = new(bus, 0x1E);
    private readonly byte[] _reply = new byte[7];
    private Registers? _registers;

    public bool Start()
    {
        const int Reset = 0x04, BestModeAt80Hz = 0x7C, FourGauss = 0x00, BestModeForZ = 0x0C;
        const int BlockUpdate = 0x40, Continuous = 0x00;
        _registers = _atLowAddress.Read(WhoAmI) == Identity ? _atLowAddress
            : _atHighAddress.Read(WhoAmI) == Identity ? _atHighAddress
            : null;
        if (_registers == null || !_registers.Write(Control2, Reset))
        {
            return false;
        }

        clock.Sleep(10);
        return _registers.Write(Control1, BestModeAt80Hz)
            && _registers.Write(Control2, FourGauss)
            && _registers.Write(Control4, BestModeForZ)
            && _registers.Write(Control5, BlockUpdate)
            && _registers.Write(Control3, Continuous);
    }

    /// <summary>Only after a <see cref="Start"/> that succeeded.</summary>
    public bool Read(int[] counts)
    {
        byte[] reply = _reply;
        if (!_registers!.Read(Burst | Status, reply, reply.Length) || (reply[0] & NewData) == 0)
        {
            return false;
        }

        for (int axis = 0, at = 1; axis < 3; axis++, at += 2)
        {
            int value = (short)(reply[at + 1] << 8 | reply[at]);
            if (value is > SaturatedCounts or < -SaturatedCounts)
            {
                return false;
            }

            counts[axis] = value;
        }

        return true;
    }
}
