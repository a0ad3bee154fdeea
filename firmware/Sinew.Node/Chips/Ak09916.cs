using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>The magnetometer inside an ICM-20948.</summary>
internal sealed class Ak09916(II2cBus bus, IClock clock)
    : AkmMagnetometer(bus, clock, status1: 0x10, readingBytes: 9, modeRegister: 0x31)
{
    private const int At100Hz = 0x08;

    protected override bool StartMeasuring() => WriteMode(At100Hz);

    protected override bool Convert(int x, int y, int z, int[] counts)
    {
        counts[0] = x;
        counts[1] = -y;
        counts[2] = -z;
        return true;
    }
}
