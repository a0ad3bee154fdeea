using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// What the InvenSense chips share: range codes, a gyro that takes time to start, and a FIFO of bytes.
/// </summary>
internal abstract class SimulatedInvenSense(SimulatedBoard board, IImuSource source, double clockError, int fifoBytes)
    : SimulatedChip(board, source, clockError)
{
    private const double BootS = 0.09;
    private const double GyroStartS = 0.035;
    private static readonly double[] GyroCountsPerDegPerS = [131, 65.5, 32.8, 16.4];

    private double _gyroReadyS;

    protected Queue<byte> Fifo { get; } = new();

    protected abstract bool IsAwake { get; }

    protected abstract bool StopsWhenFull { get; }

    protected abstract int AccelRangeCode { get; }

    protected abstract int GyroRangeCode { get; }

    protected short TemperatureCounts => Saturate((TemperatureC - 21) * 333.87);

    protected static byte BigEndianByte(int value, int offset) => (byte)(offset % 2 == 0 ? value >> 8 : value);

    protected short AccelCounts(int axis) =>
        Saturate(Sample.AccelMps2[axis] / World.GravityMps2 * (16384 >> AccelRangeCode));

    protected short GyroCounts(int axis, double timeS) => timeS < _gyroReadyS
        ? (short)0
        : Saturate(double.RadiansToDegrees(Sample.GyroRadPerS[axis]) * GyroCountsPerDegPerS[GyroRangeCode]);

    protected void Restart()
    {
        Fifo.Clear();
        Boot(BootS);
        _gyroReadyS = Board.NowS + BootS + GyroStartS;
    }

    /// <summary>To be called before a write that might wake the chip.</summary>
    protected void HoldGyroIfAsleep() => _gyroReadyS = IsAwake ? _gyroReadyS : Board.NowS + GyroStartS;

    protected void Queue(short counts)
    {
        Queue((byte)(counts >> 8));
        Queue((byte)counts);
    }

    private void Queue(byte value)
    {
        if (Fifo.Count == fifoBytes && !StopsWhenFull)
        {
            Fifo.Dequeue();
        }

        if (Fifo.Count < fifoBytes)
        {
            Fifo.Enqueue(value);
        }
    }
}
