using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// A LIS3MDL on the accelerometer's axes. Its bursts move on only if the register's address has bit 7.
/// </summary>
internal sealed class SimulatedLis3mdl(SimulatedBoard board, IImuSource source) : SimulatedMagnetometer(board, source)
{
    private const int Status = 0x27;
    private static readonly double[] CountsPerGauss = [6842, 3421, 2281, 1711];
    private static readonly double[] FastRatesHz = [1000, 560, 300, 155];

    private double RateHz =>
        (Registers[0x22] & 3) != 0 ? 0
        : (Registers[0x20] & 0x02) != 0 ? FastRatesHz[Registers[0x20] >> 5 & 3]
        : 0.625 * (1 << (Registers[0x20] >> 2 & 7));

    public override void PowerOn()
    {
        base.PowerOn();
        Registers[0x0F] = 0x3D;
        Registers[0x20] = 0x10;
        Registers[0x22] = 0x03;
    }

    public override bool Write(int register, byte value)
    {
        if (register == 0x21 && (value & 0x04) != 0)
        {
            PowerOn();
        }
        else if (register is >= 0x20 and <= 0x24)
        {
            Registers[register] = value;
            SetRate(RateHz);
        }

        return true;
    }

    public override bool Read(int register, Span<byte> reply)
    {
        if (TryMeasure(out Vec3 fieldUt, out bool missedOne))
        {
            StoreCounts(Status + 1, fieldUt / 100 * CountsPerGauss[Registers[0x21] >> 5 & 3], short.MaxValue);
            Registers[Status] = (byte)(missedOne || Registers[Status] != 0 ? 0xFF : 0x0F);
        }

        int step = register >> 7 & 1;
        foreach (ref byte value in reply)
        {
            value = Registers[register & 0x7F];
            if ((register & 0x7F) == Status + 6)
            {
                Registers[Status] = 0;
            }

            register += step;
        }

        return true;
    }
}
