using Sinew.Simulator.Hardware.Chips;

namespace Sinew.Node.Tests.Chips;

/// <summary>
/// The simulated chips punish the mistakes that the real ones do. Otherwise passing on them proves little.
/// </summary>
public class SimulatedChipTests
{
    [Theory]
    [InlineData(ChipModel.Icm20948, 0x03)]
    [InlineData(ChipModel.Mpu9250, 0x6A)]
    internal void With_the_chips_own_master_on_the_magnetometer_is_out_of_reach(ChipModel model, int userControl)
    {
        ChipRig rig = new ChipRig(model).Started();

        rig.Board.WriteRegister(0x68, userControl, 0x60);

        Assert.Null(rig.FieldUtAfter(0.02));
    }

    [Theory]
    [InlineData(ChipModel.Icm20948, 0x10)]
    [InlineData(ChipModel.Mpu9250, 0x02)]
    internal void A_read_that_stops_short_of_status_2_freezes_the_magnetometer(ChipModel model, int status1)
    {
        ChipRig rig = new ChipRig(model).Started();

        rig.Hex(0x0C, status1, 7);

        Assert.Null(rig.FieldUtAfter(0.02));
        Assert.NotNull(rig.FieldUtAfter(0.02));
    }

    [Fact]
    public void The_ak8963_shows_its_fuses_only_after_a_long_enough_power_down()
    {
        ChipRig rig = new ChipRig(ChipModel.Mpu9250).Started();

        rig.Board.WriteRegister(0x0C, 0x0A, 0x0F);
        Assert.Equal("00 00 00", rig.Hex(0x0C, 0x10, 3));
        rig.Board.WriteRegister(0x0C, 0x0A, 0x00);
        rig.Board.WriteRegister(0x0C, 0x0A, 0x0F);
        Assert.Equal("00 00 00", rig.Hex(0x0C, 0x10, 3));
        rig.Board.WriteRegister(0x0C, 0x0A, 0x0F);
        Assert.Equal("B0 B1 A5", rig.Hex(0x0C, 0x10, 3));
    }

    [Fact]
    public void An_mpus_empty_fifo_repeats_its_last_byte()
    {
        ChipRig rig = new ChipRig(ChipModel.Mpu6500).Started();
        rig.Board.Spend(rig.Chip.NextSampleS - rig.Board.NowS);
        byte last = rig.ReadBytes(rig.Driver.CountFrames())[^1];

        Assert.All(rig.ReadBytes(1), value => Assert.Equal(last, value));
    }

    [Fact]
    public void A_lis3mdl_burst_without_bit_7_repeats_one_register() =>
        Assert.Equal("FF FF FF", new ChipRig(ChipModel.Lsm6dsox).Started().Hex(0x1C, 0x27, 3));

    [Fact]
    public void The_lsm6s_highest_range_code_is_8_g()
    {
        ChipRig rig = new ChipRig(ChipModel.Lsm6dsox).Started();

        rig.Board.WriteRegister(0x6A, 0x10, 0x4C);

        ChipRig.AssertNear(ChipRig.Example.AccelMps2 * 2, rig.ReadAfter(0.03)[^1].AccelMps2, 0.003);
    }

    [Fact]
    public void An_lsm6_word_lost_in_mid_stream_fails_the_read_rather_than_mix_two_samples()
    {
        ChipRig rig = new ChipRig(ChipModel.Lsm6dsox).Started();
        rig.ReadAfter(0.03);
        rig.Board.Spend(0.03);

        rig.Hex(0x6A, 0x78, 7);

        Assert.False(rig.Driver.ReadFrames(new byte[24], 2));
    }
}
