using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>The magnetometer in an ICM-20948.</summary>
internal sealed class SimulatedAk09916(SimulatedBoard board, IImuSource source, Func<bool> isReachable)
    : SimulatedAkm(board, source, isReachable, status1: 0x10, status2: 0x18, modeRegister: 0x31)
{
    protected override double RateHz => Mode switch { 2 => 10, 4 => 20, 6 => 50, 8 => 100, _ => 0 };

    public override void PowerOn()
    {
        base.PowerOn();
        Registers[0x01] = 0x09;
    }

    protected override Vec3 RawCounts(Vec3 fieldUt) => new Vec3(fieldUt.X, -fieldUt.Y, -fieldUt.Z) / 0.15;
}
