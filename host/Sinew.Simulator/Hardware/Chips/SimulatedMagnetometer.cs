using System.Buffers.Binary;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>A magnetometer at the level of its registers, measuring at its own rate and holding one reading.</summary>
internal abstract class SimulatedMagnetometer(SimulatedBoard board, IImuSource source) : II2cDevice
{
    private double _periodS = double.PositiveInfinity;
    private double _nextReadingS = double.PositiveInfinity;

    protected byte[] Registers { get; } = new byte[128];

    protected double NowS => board.NowS;

    /// <summary>Puts the chip on the board's bus.</summary>
    public SimulatedMagnetometer At(int address)
    {
        board.Devices[address] = this;
        return this;
    }

    public virtual void PowerOn()
    {
        Array.Clear(Registers);
        SetRate(0);
    }

    public abstract bool Write(int register, byte value);

    public abstract bool Read(int register, Span<byte> reply);

    protected void SetRate(double rateHz)
    {
        _periodS = 1 / rateHz;
        _nextReadingS = NowS + _periodS;
    }

    /// <summary>Takes the newest reading that has fallen due, if any, on the accelerometer's axes.</summary>
    protected bool TryMeasure(out Vec3 fieldUt, out bool missedOne)
    {
        (fieldUt, missedOne) = (default, false);
        if (_nextReadingS > NowS)
        {
            return false;
        }

        double missed = Math.Floor((NowS - _nextReadingS) / _periodS);
        (fieldUt, missedOne) = (source.At(_nextReadingS + missed * _periodS).MagUt, missed > 0);
        _nextReadingS += (missed + 1) * _periodS;
        return true;
    }

    protected void StoreCounts(int register, Vec3 counts, int limit)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(
                Registers.AsSpan(register + 2 * axis), (short)Math.Clamp(Math.Round(counts[axis]), -limit, limit));
        }
    }
}
