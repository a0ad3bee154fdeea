using Sinew.Motion.Geometry;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;

namespace Sinew.Node.Tests.Chips;

public class MagnetometerTests
{
    public static IEnumerable<object[]> NineAxis { get; } =
        [[ChipModel.Icm20948], [ChipModel.Mpu9250], [ChipModel.Mpu9255], [ChipModel.Lsm6dsox], [ChipModel.Ism330dhcx]];

    [Theory, MemberData(nameof(NineAxis))]
    internal void The_field_is_on_the_accelerometers_axes_and_each_reading_is_given_once(ChipModel model)
    {
        ChipRig rig = new ChipRig(model).Started();
        int readings = 0;
        rig.FieldUtAfter(0);
        for (double endS = rig.Board.NowS + 1; rig.Board.NowS < endS;)
        {
            if (rig.FieldUtAfter(0.001) is { } fieldUt)
            {
                ChipRig.AssertNear(ChipRig.Example.MagUt, fieldUt, 0.17);
                readings++;
            }
        }

        Assert.True(rig.Driver.HasMagnetometer);
        Assert.Equal(model is ChipModel.Lsm6dsox or ChipModel.Ism330dhcx ? 80 : 100, readings, 1.0);
    }

    [Theory]
    [InlineData(ChipModel.Icm20948, 4800, 5000)]
    [InlineData(ChipModel.Mpu9250, 4800, 5000)]
    [InlineData(ChipModel.Lsm6dsox, 470, 490)]
    internal void A_strong_field_is_right_and_one_beyond_the_range_is_discarded(
        ChipModel model, double strongUt, double beyondUt)
    {
        var fieldUt = new Vec3(0, 0, -strongUt);
        ChipRig rig = new ChipRig(model, _ => ChipRig.Example with { MagUt = fieldUt }).Started();

        ChipRig.AssertNear(fieldUt, Assert.NotNull(rig.FieldUtAfter(0.02)), 0.17);
        fieldUt = new Vec3(0, 0, -beyondUt);
        Assert.Null(rig.FieldUtAfter(0.02));
    }

    [Theory, MemberData(nameof(ChipContractTests.Models), MemberType = typeof(ChipContractTests))]
    internal void Without_a_magnetometer_the_chip_runs_on_six_axes(ChipModel model)
    {
        bool hasNone = model is ChipModel.Mpu6500 or ChipModel.Mpu6050;
        ChipRig rig = new ChipRig(model, ChipRig.Stamped, hasMagnetometer: hasNone).Started();

        Assert.False(rig.Driver.HasMagnetometer);
        Assert.False(rig.Driver.StartMagnetometer());
        Assert.Null(rig.FieldUtAfter(0.03));
        rig.AssertInStep(rig.ReadAfter(0.03));
    }

    [Theory]
    [InlineData(ChipModel.Icm20948, 0x0C, 0x32, 0x01)] // reset
    [InlineData(ChipModel.Icm20948, 0x68, 0x0F, 0x00)] // bypass closed
    [InlineData(ChipModel.Mpu9250, 0x0C, 0x0B, 0x01)]
    [InlineData(ChipModel.Mpu9250, 0x68, 0x37, 0x00)]
    [InlineData(ChipModel.Lsm6dsox, 0x1C, 0x21, 0x04)]
    internal void A_stopped_magnetometer_restarts_quickly_and_no_frame_is_lost(
        ChipModel model, int address, int register, int value)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        rig.Board.WriteRegister(address, register, value);
        Assert.Null(rig.FieldUtAfter(0.03));
        double stoppedS = rig.Board.NowS;

        Assert.True(rig.Driver.StartMagnetometer());

        Assert.InRange(rig.Board.NowS - stoppedS, 0, 0.033);
        ChipRig.AssertNear(ChipRig.Example.MagUt, Assert.NotNull(rig.FieldUtAfter(0.03)), 0.17);
        rig.AssertInStep(rig.ReadAfter(0));
    }

    [Theory, MemberData(nameof(NineAxis))]
    internal void A_magnetometer_that_was_missing_at_the_start_can_join_later(ChipModel model)
    {
        var rig = new ChipRig(model);
        (int address, II2cDevice magnetometer) = rig.Board.Devices.Single(device => device.Key < 0x68);
        rig.Board.Devices.Remove(address);
        Assert.False(rig.Started().Driver.HasMagnetometer);

        rig.Board.Devices[address] = magnetometer;

        Assert.True(rig.Driver.StartMagnetometer() && rig.Driver.HasMagnetometer);
        ChipRig.AssertNear(ChipRig.Example.MagUt, Assert.NotNull(rig.FieldUtAfter(0.03)), 0.17);
    }
}
