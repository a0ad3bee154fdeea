using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>Finds out which chip is on a bus. It writes to none, except to bring an ICM-20948 back to bank 0.</summary>
public static class ChipProbe
{
    private const int PowerUpMs = 100;

    private static readonly int[] Addresses = [0x68, 0x69, 0x6A, 0x6B];

    /// <summary>The driver, not yet started, for the first known chip on the bus, or null.</summary>
    /// <param name="unknownIdentity">
    /// If only a chip with no driver answered, its identity byte. Otherwise -1. It has no name even if it equals the
    /// identity of another maker's chip.
    /// </param>
    public static IImuChip? Find(II2cBus bus, IClock clock, out int unknownIdentity)
    {
        IImuChip? chip = Scan(bus, clock, out unknownIdentity);
        if (chip == null && unknownIdentity < 0)
        {
            clock.Sleep(PowerUpMs);
            chip = Scan(bus, clock, out unknownIdentity);
        }

        return chip;
    }

    private static IImuChip? Scan(II2cBus bus, IClock clock, out int unknownIdentity)
    {
        unknownIdentity = -1;
        foreach (int address in Addresses)
        {
            int identity;
            IImuChip? chip = address < 0x6A
                ? ProbeInvenSense(bus, clock, address, out identity)
                : ProbeSt(bus, clock, address, out identity);
            if (chip != null)
            {
                unknownIdentity = -1;
                return chip;
            }

            unknownIdentity = unknownIdentity < 0 ? identity : unknownIdentity;
        }

        return null;
    }

    private static IImuChip? ProbeInvenSense(II2cBus bus, IClock clock, int address, out int identity)
    {
        // The MPUs come first: where an ICM-20948 has its identity they have a factory trim, which can be anything.
        var registers = new Registers(bus, address);
        identity = registers.Read(Mpu.WhoAmI);
        if (Mpu.Drives(identity))
        {
            return new Mpu(bus, clock, address, identity);
        }

        int bankedIdentity = Icm20948.ReadIdentity(registers);
        identity = identity > 0 ? identity : bankedIdentity;
        return bankedIdentity == Icm20948.Identity ? new Icm20948(bus, clock, address) : null;
    }

    private static Lsm6? ProbeSt(II2cBus bus, IClock clock, int address, out int identity)
    {
        identity = new Registers(bus, address).Read(Lsm6.WhoAmI);
        return Lsm6.Drives(identity) ? new Lsm6(bus, clock, address, identity) : null;
    }
}
