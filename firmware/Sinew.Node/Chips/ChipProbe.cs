using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>Finds out which chip is on a bus.</summary>
public static class ChipProbe
{
    /// <summary>The driver, not yet started, for the first known chip on the bus, or null.</summary>
    /// <param name="unknownIdentity">If only a chip with no driver answered, its identity byte. Otherwise -1.</param>
    public static IImuChip? Find(II2cBus bus, IClock clock, out int unknownIdentity)
    {
        unknownIdentity = -1;
        byte[] reply = new byte[1];
        for (int address = 0x68; address <= 0x69; address++)
        {
            if (bus.WriteRegister(address, 0x7F, 0) && bus.ReadRegisters(address, 0x00, reply, 1))
            {
                unknownIdentity = reply[0] == 0xEA ? -1 : reply[0];
                if (unknownIdentity < 0)
                {
                    return new Icm20948(bus, clock, address);
                }
            }
        }

        return null;
    }
}
