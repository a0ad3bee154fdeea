using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>
/// The magnetometer inside an MPU-9250. Each axis has its own sensitivity, burnt into fuses. That is folded into the
/// counts, so that a count is the same on every chip; the rounding costs 0.075 µT at most.
/// </summary>
internal sealed class Ak8963(II2cBus bus, IClock clock)
    : AkmMagnetometer(bus, clock, status1: 0x02, readingBytes: 8, modeRegister: 0x0A)
{
    private const int Sensitivities = 0x10;
    private const int FuseAccess = 0x0F, At100HzIn16Bits = 0x16;

    private readonly byte[] _fuses = new byte[3];

    protected override bool StartMeasuring() =>
        EnterMode(FuseAccess)
        && Registers.Read(Sensitivities, _fuses, 3)
        && EnterMode(PowerDown)
        && WriteMode(At100HzIn16Bits);

    protected override bool Convert(int x, int y, int z, int[] counts)
    {
        // Times (fuse + 128) / 256, rounded.
        byte[] fuses = _fuses;
        x = (x * (fuses[0] + 128) + 128) >> 8;
        y = (y * (fuses[1] + 128) + 128) >> 8;
        z = (-z * (fuses[2] + 128) + 128) >> 8;
        counts[0] = y;
        counts[1] = x;
        counts[2] = z;
        return x == (short)x && y == (short)y && z == (short)z;
    }
}
