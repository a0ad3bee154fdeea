using System.Buffers.Binary;
using Sinew.Core.Wire;
using Sinew.Motion.Geometry;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests.Chips;

/// <summary>
/// A simulated chip, the driver that probing finds for it, and a tally of the transfers between them.
/// </summary>
internal sealed class ChipRig : II2cBus, IImuSource
{
    private readonly Func<double, ImuSignal> _signalAt;

    public ChipRig(
        ChipModel model,
        Func<double, ImuSignal>? signalAt = null,
        double clockError = 0,
        bool otherAddress = false,
        bool hasMagnetometer = true)
    {
        _signalAt = signalAt ?? (_ => Example);
        HasMagnetometer = hasMagnetometer;
        Chip = SimulatedChip.Attach(model, Board, this, clockError, otherAddress);
        Driver = Assert.IsAssignableFrom<IImuChip>(ChipProbe.Find(this, Board, out int unknownIdentity));
        Assert.Equal(-1, unknownIdentity);
    }

    /// <summary>No two axes are alike, in size or in sign.</summary>
    public static ImuSignal Example { get; } =
        new(new Vec3(0.5, -1.7, 3.1), new Vec3(1.2, -2.5, 9.8), new Vec3(30, 15, -45));

    public SimulatedBoard Board { get; } = new();

    public SimulatedChip Chip { get; }

    public IImuChip Driver { get; }

    public bool HasMagnetometer { get; }

    public int Reads { get; private set; }

    public int Writes { get; private set; }

    /// <summary>A motion that tells when each frame was sampled: both x axes read the time in seconds.</summary>
    public static ImuSignal Stamped(double timeS) =>
        new(Example.GyroRadPerS with { X = timeS }, Example.AccelMps2 with { X = 10 * timeS }, Example.MagUt);

    public static void AssertNear(Vec3 expected, Vec3 actual, double tolerance) =>
        Assert.All([0, 1, 2], axis => Assert.Equal(expected[axis], actual[axis], tolerance));

    /// <summary>Checks that frames of <see cref="Stamped"/> are whole, and follow each other without a gap.</summary>
    public void AssertInStep(IReadOnlyList<ImuSignal> frames)
    {
        Assert.NotEmpty(frames);
        for (int index = 0; index < frames.Count; index++)
        {
            ImuSignal expected = Stamped(frames[0].GyroRadPerS.X + index * Driver.Info.SamplePeriodS);
            AssertNear(expected.GyroRadPerS, frames[index].GyroRadPerS, 0.002);
            AssertNear(expected.AccelMps2, frames[index].AccelMps2, 0.02);
        }
    }

    public ChipRig Started()
    {
        Assert.True(Driver.Start());
        return this;
    }

    public byte[] ReadBytes(int frameCount)
    {
        Assert.InRange(frameCount, 0, WireFormat.MaxImuSamples);
        byte[] frames = new byte[frameCount * WireFormat.FrameBytes];
        Assert.True(frameCount == 0 || Driver.ReadFrames(frames, frameCount));
        return frames;
    }

    public short[][] ReadCounts(int frameCount) =>
        [.. ReadBytes(frameCount).Chunk(2).Select(pair => BinaryPrimitives.ReadInt16BigEndian(pair)).Chunk(6)];

    /// <summary>In SI units, by the driver's own scales.</summary>
    public ImuSignal[] Read(int frameCount) =>
    [
        .. ReadCounts(frameCount).Select(counts => new ImuSignal(
            new Vec3(counts[3], counts[4], counts[5]) * Driver.Info.GyroRadPerSPerCount,
            new Vec3(counts[0], counts[1], counts[2]) * Driver.Info.AccelMps2PerCount,
            Vec3.Zero)),
    ];

    public ImuSignal[] ReadAfter(double seconds)
    {
        Board.Spend(seconds);
        return Read(Driver.CountFrames());
    }

    public Vec3? FieldUtAfter(double seconds)
    {
        Board.Spend(seconds);
        int[] counts = new int[3];
        return Driver.ReadMagnetometer(counts)
            ? new Vec3(counts[0], counts[1], counts[2]) * Driver.Info.MagUtPerCount
            : null;
    }

    public string Hex(int address, int register, int count)
    {
        byte[] reply = new byte[count];
        Assert.True(Board.ReadRegisters(address, register, reply, count));
        return BitConverter.ToString(reply).Replace('-', ' ');
    }

    ImuSignal IImuSource.At(double timeS) => _signalAt(timeS);

    bool II2cBus.WriteRegister(int address, int register, int value)
    {
        Writes++;
        return Board.WriteRegister(address, register, value);
    }

    bool II2cBus.ReadRegisters(int address, int register, byte[] buffer, int count)
    {
        Reads++;
        return Board.ReadRegisters(address, register, buffer, count);
    }

    void II2cBus.Recover() => Board.Recover();
}
