using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>The ICM-20948 at 102.27 Hz, with the AK09916 in its package.</summary>
public sealed class Icm20948(II2cBus bus, IClock clock, int address = 0x68)
    : InvenSenseImu(
        new Registers(bus, address), clock, Identity, (1 + RateDivider) / 1125f, Map(), new Ak09916(bus, clock))
{
    internal const int Identity = 0xEA;

    private const int RateDivider = 10;

    // In every bank.
    private const int BankSelect = 0x7F;

    // Bank 0.
    private const int WhoAmI = 0x00;
    private const int FifoSources = 0x67;
    private const int FifoReset = 0x68;
    private const int FifoMode = 0x69;

    // Bank 2.
    private const int GyroDivider = 0x00;
    private const int GyroConfig = 0x01;
    private const int RateAlign = 0x09;
    private const int AccelDividerHigh = 0x10;
    private const int AccelDividerLow = 0x11;
    private const int AccelConfig = 0x14;

    /// <summary>Safe on other chips too: it writes only if it sees a bank selected.</summary>
    internal static int ReadIdentity(Registers registers)
    {
        // The bank survives a restart of the board.
        bool inOtherBank = registers.Read(BankSelect) is 0x10 or 0x20 or 0x30;
        return inOtherBank && !registers.Write(BankSelect, 0x00) ? -1 : registers.Read(WhoAmI);
    }

    internal override int Identify() => ReadIdentity(Registers);

    internal override bool Configure()
    {
        const int FullRangeFilteredAt50Hz = 0x1F, AccelAndGyro = 0x1E, DropOldest = 0x00;
        return Registers.Write(BankSelect, 0x20)
            && Registers.Write(RateAlign, 0x01)
            && Registers.Write(GyroDivider, RateDivider)
            && Registers.Write(GyroConfig, FullRangeFilteredAt50Hz)
            && Registers.Write(AccelDividerHigh, 0)
            && Registers.Write(AccelDividerLow, RateDivider)
            && Registers.Write(AccelConfig, FullRangeFilteredAt50Hz)
            && Registers.Write(BankSelect, 0x00)
            && Registers.Write(FifoSources, AccelAndGyro)
            && Registers.Write(FifoMode, DropOldest);
    }

    internal override bool EmptyFifo() => Registers.Write(FifoReset, 0x1F) && Registers.Write(FifoReset, 0x00);

    private static InvenSenseMap Map() => new(
        userControl: 0x03, power1: 0x06, power2: 0x07, pinConfig: 0x0F, fifoCount: 0x70, fifoData: 0x72,
        fifoBytes: 512);
}
