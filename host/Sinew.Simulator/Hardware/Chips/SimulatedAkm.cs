using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// What AKM's magnetometers share: they are reached through a bypass, change mode only by way of power-down, and
/// freeze their data until status 2 is read.
/// </summary>
internal abstract class SimulatedAkm(
    SimulatedBoard board, IImuSource source, Func<bool> isReachable, int status1, int status2, int modeRegister)
    : SimulatedMagnetometer(board, source)
{
    private const double RangeUt = 4912;
    private const double PowerDownS = 100e-6;

    private double _poweredDownS;
    private bool _isBeingRead;

    protected int Mode => Registers[modeRegister];

    /// <summary>In the present mode; 0 if that is not a measuring one.</summary>
    protected abstract double RateHz { get; }

    /// <summary>Status 2, apart from its overflow bit.</summary>
    protected virtual int Status2Bits => 0;

    public override void PowerOn()
    {
        base.PowerOn();
        Registers[0x00] = 0x48;
        (_poweredDownS, _isBeingRead) = (NowS, false);
    }

    public override bool Write(int register, byte value)
    {
        if (!isReachable())
        {
            return false;
        }

        if (register == modeRegister + 1 && (value & 1) != 0)
        {
            PowerOn();
        }
        else if (register == modeRegister)
        {
            ChangeMode(value);
        }

        return true;
    }

    public override bool Read(int register, Span<byte> reply)
    {
        if (!isReachable())
        {
            return false;
        }

        if (!_isBeingRead && TryMeasure(out Vec3 fieldUt, out bool missedOne))
        {
            bool overflows = Math.Abs(fieldUt.X) + Math.Abs(fieldUt.Y) + Math.Abs(fieldUt.Z) >= RangeUt;
            StoreCounts(status1 + 1, RawCounts(fieldUt), limit: 32_752);
            Registers[status1] = (byte)(missedOne || Registers[status1] != 0 ? 0x03 : 0x01);
            Registers[status2] = (byte)(Status2Bits | (overflows ? 0x08 : 0));
        }

        Registers.AsSpan(register, reply.Length).CopyTo(reply);
        int last = register + reply.Length - 1;
        if (last > status1 && register <= status2)
        {
            Registers[status1] = 0;
            _isBeingRead = last < status2;
        }

        return true;
    }

    /// <summary>On the magnetometer's own axes.</summary>
    protected abstract Vec3 RawCounts(Vec3 fieldUt);

    private void ChangeMode(byte mode)
    {
        bool powersDown = (mode & 0x0F) == 0;
        if (powersDown || ((Mode & 0x0F) == 0 && NowS - _poweredDownS >= PowerDownS))
        {
            _poweredDownS = powersDown ? NowS : _poweredDownS;
            Registers[modeRegister] = mode;
            SetRate(RateHz);
        }
    }
}
