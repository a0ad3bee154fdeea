using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>The AKM magnetometer inside an ICM-20948, measuring at 100 Hz.</summary>
internal sealed class Ak09916(II2cBus bus, IClock clock)
{
    public const float UtPerCount = 0.15f;

    private const int Address = 0x0C;
    private const int CompanyId = 0x00;
    private const int Status1 = 0x10;
    private const int Mode = 0x31;
    private const int SoftReset = 0x32;

    // Status 1, x, y, z, a spare byte, status 2. The data stay frozen until status 2 is read.
    private const int ReadingBytes = 9;
    private const int NewData = 0x01;
    private const int Overflow = 0x08;

    private readonly byte[] _reply = new byte[ReadingBytes];

    public bool IsPresent { get; private set; }

    /// <summary>If the magnetometer does not answer, the node carries on with six axes.</summary>
    public bool Start()
    {
        IsPresent = bus.ReadRegisters(Address, CompanyId, _reply, 2)
            && _reply[0] == 0x48
            && _reply[1] == 0x09
            && bus.WriteRegister(Address, SoftReset, 0x01);
        clock.Sleep(1);
        IsPresent = IsPresent && bus.WriteRegister(Address, Mode, 0x08);
        return IsPresent;
    }

    public bool Read(int[] counts)
    {
        byte[] reply = _reply;
        if (!IsPresent
            || !bus.ReadRegisters(Address, Status1, reply, ReadingBytes)
            || (reply[0] & NewData) == 0
            || (reply[8] & Overflow) != 0)
        {
            return false;
        }

        // Little-endian, and y and z point against the accelerometer's.
        counts[0] = (short)(reply[2] << 8 | reply[1]);
        counts[1] = -(short)(reply[4] << 8 | reply[3]);
        counts[2] = -(short)(reply[6] << 8 | reply[5]);
        return true;
    }
}
