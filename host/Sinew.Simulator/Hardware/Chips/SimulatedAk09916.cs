using System.Buffers.Binary;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware;

/// <summary>
/// The magnetometer in an ICM-20948: its own axes and rate, and data that freeze until status 2 is read.
/// </summary>
internal sealed class SimulatedAk09916(SimulatedBoard board, IImuSource source, Func<bool> isReachable) : II2cDevice
{
    private const int Status1 = 0x10;
    private const int Status2 = 0x18;
    private const double UtPerCount = 0.15;
    private const double RangeUt = 4912;

    private readonly byte[] _registers = [0x48, 0x09, .. new byte[0x31]];
    private double _periodS = double.PositiveInfinity;
    private double _nextReadingS = double.PositiveInfinity;
    private bool _frozen;

    public bool Write(int register, byte value)
    {
        if (isReachable() && register is 0x31 or 0x32)
        {
            int rateHz = register == 0x32 ? 0 : value switch { 2 => 10, 4 => 20, 6 => 50, 8 => 100, _ => 0 };
            _periodS = 1.0 / rateHz;
            _nextReadingS = board.NowS + _periodS;
            _frozen = false;
        }

        return isReachable();
    }

    public bool Read(int register, Span<byte> reply)
    {
        if (!isReachable())
        {
            return false;
        }

        if (_nextReadingS <= board.NowS && !_frozen)
        {
            Measure();
        }

        _registers.AsSpan(register, reply.Length).CopyTo(reply);
        int last = register + reply.Length - 1;
        if (last > Status1 && register <= Status2)
        {
            _registers[Status1] = 0;
            _frozen = last < Status2;
        }

        return true;
    }

    private void Measure()
    {
        double missed = Math.Floor((board.NowS - _nextReadingS) / _periodS);
        Vec3 fieldUt = source.At(_nextReadingS + missed * _periodS).MagUt.Scaled(new Vec3(1, -1, -1));
        _nextReadingS += (missed + 1) * _periodS;
        for (int axis = 0; axis < 3; axis++)
        {
            double counts = Math.Clamp(fieldUt[axis], -RangeUt, RangeUt) / UtPerCount;
            BinaryPrimitives.WriteInt16LittleEndian(
                _registers.AsSpan(Status1 + 1 + 2 * axis), (short)Math.Round(counts));
        }

        _registers[Status1] = (byte)(missed > 0 ? 0x03 : 0x01);
        _registers[Status2] =
            (byte)(Math.Abs(fieldUt.X) + Math.Abs(fieldUt.Y) + Math.Abs(fieldUt.Z) >= RangeUt ? 0x08 : 0);
    }
}
