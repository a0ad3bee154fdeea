using Sinew.Core.Calibration;
using Sinew.Node.Chips;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;

namespace Sinew.Node.Tests.Chips;

public class ChipProbeTests
{
    [Theory]
    [InlineData(ChipModel.Icm20948, "ICM-20948")]
    [InlineData(ChipModel.Mpu9250, "MPU-9250")]
    [InlineData(ChipModel.Mpu9255, "MPU-9255")]
    [InlineData(ChipModel.Mpu6500, "MPU-6500")]
    [InlineData(ChipModel.Mpu6050, "MPU-6050")]
    [InlineData(ChipModel.Lsm6dsox, "LSM6DSO(X)")]
    [InlineData(ChipModel.Ism330dhcx, "ISM330DHCX")]
    internal void Each_chip_is_found_at_either_address_without_a_write(ChipModel model, string name)
    {
        foreach (bool otherAddress in (bool[])[false, true])
        {
            var rig = new ChipRig(model, ChipRig.Stamped, otherAddress: otherAddress);

            Assert.Equal(name, ChipNames.Of(rig.Driver.Info.Identity));
            Assert.Equal(0, rig.Writes);
            rig.AssertInStep(rig.Started().ReadAfter(0.03));
            Assert.Equal(model is not (ChipModel.Mpu6500 or ChipModel.Mpu6050), rig.FieldUtAfter(0).HasValue);
        }
    }

    [Theory]
    [InlineData(0x10)]
    [InlineData(0x20)]
    [InlineData(0x30)]
    public void An_icm_left_in_another_bank_by_an_earlier_run_is_found_and_starts(int bank)
    {
        ChipRig rig = new ChipRig(ChipModel.Icm20948).Started();

        rig.Board.WriteRegister(0x68, 0x7F, bank);
        Assert.IsType<Icm20948>(ChipProbe.Find(rig.Board, rig.Board, out _));
        rig.Board.WriteRegister(0x68, 0x7F, bank);
        Assert.True(rig.Driver.Start());
    }

    [Theory]
    [InlineData(0x68, 0x75, 0x98)] // ICM-20689
    [InlineData(0x69, 0x00, 0xE1)] // ICM-20649
    [InlineData(0x6A, 0x0F, 0x69)] // LSM6DS3
    [InlineData(0x6B, 0x0F, 0x70)] // LSM6DSV, with the identity of an MPU-6500
    public void An_unknown_chip_gets_no_driver_and_its_identity_is_told(int address, int register, byte identity)
    {
        var board = new SimulatedBoard();
        board.Devices[address] = new Stranger(register, identity);

        Assert.Null(ChipProbe.Find(board, board, out int unknownIdentity));
        Assert.Equal(identity, unknownIdentity);
    }

    [Fact]
    public void A_stranger_does_not_hide_a_known_chip()
    {
        var rig = new ChipRig(ChipModel.Lsm6dsox);
        rig.Board.Devices[0x68] = new Stranger(0x00, 0x59);

        Assert.NotNull(ChipProbe.Find(rig.Board, rig.Board, out int unknownIdentity));
        Assert.Equal(-1, unknownIdentity);
    }

    [Fact]
    public void An_empty_bus_has_no_chip_and_no_identity()
    {
        var board = new SimulatedBoard();

        Assert.Null(ChipProbe.Find(board, board, out int unknownIdentity));
        Assert.Equal(-1, unknownIdentity);
        Assert.Null(ChipNames.Of(unknownIdentity));
    }

    [Theory]
    [InlineData(ChipModel.Mpu6500, ChipModel.Icm20948)]
    [InlineData(ChipModel.Mpu9250, ChipModel.Mpu6050)]
    [InlineData(ChipModel.Lsm6dsox, ChipModel.Ism330dhcx)]
    internal void A_driver_does_not_start_on_a_chip_that_has_been_swapped_for_another(ChipModel first, ChipModel second)
    {
        var rig = new ChipRig(first);

        SimulatedChip.Attach(second, rig.Board, rig);

        Assert.False(rig.Driver.Start());
    }

    private sealed class Stranger(int identityRegister, byte identity) : II2cDevice
    {
        public bool Write(int register, byte value) => throw new InvalidOperationException("Probing wrote to it.");

        public bool Read(int register, Span<byte> reply)
        {
            reply.Fill(register == identityRegister ? identity : (byte)0);
            return true;
        }
    }
}
