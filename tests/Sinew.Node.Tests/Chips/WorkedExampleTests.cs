using Sinew.Motion.Geometry;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests.Chips;

/// <summary>
/// Bytes and values worked out from the data sheets. The simulated chip must give those bytes, and the driver those
/// values, so that the two cannot be wrong in the same way.
/// </summary>
public class WorkedExampleTests
{
    private static readonly ImuSignal InvenSense =
        new(new Vec3(0.17453, -1.74533, 0), new Vec3(1.2258, -2.4517, 9.8067), new Vec3(30, 15, -45));

    [Fact]
    public void Icm20948()
    {
        ChipRig rig = Check(ChipModel.Icm20948, InvenSense, "0100FE00080000A4F9980000", fieldToleranceUt: 1e-4);
        rig.Chip.TemperatureC = 25.002;

        Assert.Equal("01 00 FE 00 08 00 00 A4 F9 98 00 00 05 38", rig.Hex(0x68, 0x2D, 14));
        Assert.Equal("01 C8 00 9C FF 2C 01 00 00", NextReading(rig, 0x0C, 0x10, 9));
    }

    [Theory]
    [InlineData(ChipModel.Mpu9250)]
    [InlineData(ChipModel.Mpu9255)]
    internal void Mpu9250(ChipModel model)
    {
        // With fuses B0 B1 A5. The driver rounds to 0.15 µT.
        ImuSignal signal = InvenSense with { MagUt = new Vec3(-17.871, 35.625, -51.504) };
        ChipRig rig = Check(model, signal, "0100FE00080000A4F9980000", fieldToleranceUt: 0.0751);
        rig.Chip.TemperatureC = 25.002;

        Assert.Equal("01 00 FE 00 08 00 05 38 00 A4 F9 98 00 00", rig.Hex(0x68, 0x3B, 14));
        Assert.Equal("01 C8 00 9C FF 2C 01 10", NextReading(rig, 0x0C, 0x02, 8));
    }

    [Theory]
    [InlineData(ChipModel.Lsm6dsox)]
    [InlineData(ChipModel.Ism330dhcx)]
    internal void Lsm6(ChipModel model)
    {
        var signal = new ImuSignal(
            new Vec3(1.22173, -0.12217, 0), new Vec3(0, -4.9053, 9.8058), new Vec3(19.99, -10.00, -45.00));
        ChipRig rig = Check(model, signal, "0000FBFF080103E8FF9C0000", fieldToleranceUt: 0.005);
        rig.Chip.TemperatureC = 27;

        Assert.Equal("00 02 E8 03 9C FF 00 00 00 00 FF FB 01 08", rig.Hex(0x6A, 0x20, 14));
        Assert.Equal("0F 58 05 54 FD F9 F3", NextReading(rig, 0x1C, 0xA7, 7));
        Assert.Equal("E2", rig.Hex(0x6A, 0x18, 1));
    }

    private static ChipRig Check(ChipModel model, ImuSignal signal, string frameHex, double fieldToleranceUt)
    {
        ChipRig rig = new ChipRig(model, _ => signal).Started();

        ImuSignal frame = rig.ReadAfter(0.02)[0];
        ChipRig.AssertNear(signal.GyroRadPerS, frame.GyroRadPerS, 1e-5);
        ChipRig.AssertNear(signal.AccelMps2, frame.AccelMps2, 1e-4);
        ChipRig.AssertNear(signal.MagUt, Assert.NotNull(rig.FieldUtAfter(0.02)), fieldToleranceUt);
        Assert.Equal(frameHex, Convert.ToHexString(rig.ReadBytes(1)));
        return rig;
    }

    /// <summary>Polls, so that the status shows no missed reading.</summary>
    private static string NextReading(ChipRig rig, int address, int register, int count) =>
        Enumerable.Range(0, 200).Select(_ => rig.Hex(address, register, count))
            .Where(reading => !reading.StartsWith("00", StringComparison.Ordinal)).ElementAt(1);
}
