using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>The magnetometer in an MPU-9250: 14 or 16 bits, and sensitivities that only fuse mode shows.</summary>
internal sealed class SimulatedAk8963(SimulatedBoard board, IImuSource source, Func<bool> isReachable)
    : SimulatedAkm(board, source, isReachable, status1: 0x02, status2: 0x09, modeRegister: 0x0A)
{
    private const int SixteenBits = 0x10;
    private static readonly byte[] Fuses = [0xB0, 0xB1, 0xA5];

    protected override double RateHz => (Mode & 0x0F) switch { 2 => 8, 6 => 100, _ => 0 };

    protected override int Status2Bits => Mode & SixteenBits;

    public override bool Read(int register, Span<byte> reply)
    {
        ((Mode & 0x0F) == 0x0F ? Fuses : [0, 0, 0]).CopyTo(Registers, 0x10);
        return base.Read(register, reply);
    }

    protected override Vec3 RawCounts(Vec3 fieldUt) =>
        new(fieldUt.Y / UtPerCount(0), fieldUt.X / UtPerCount(1), -fieldUt.Z / UtPerCount(2));

    private double UtPerCount(int axis) => ((Mode & SixteenBits) != 0 ? 0.15 : 0.6) * (Fuses[axis] + 128) / 256;
}
