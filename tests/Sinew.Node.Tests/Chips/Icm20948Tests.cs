using Sinew.Motion.Geometry;
using Sinew.Node.Chips;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests.Chips;

public class Icm20948Tests
{
    private static readonly ImuSignal Example =
        new(new Vec3(0.17453, -1.74533, 0), new Vec3(1.2258, -2.4517, 9.8067), new Vec3(30, 15, -45));

    private readonly SimulatedBoard _board = new();

    [Fact]
    public void A_known_motion_gives_the_counts_of_the_data_sheet_scales()
    {
        Icm20948 driver = Started(Example);
        _board.Sleep(20);
        byte[] frame = new byte[12];

        Assert.True(driver.ReadFrames(frame, 1));

        Assert.Equal("0100FE00080000A4F9980000", Convert.ToHexString(frame));
        Assert.Equal(1.2258, 256 * driver.Info.AccelMps2PerCount, 1e-4);
        Assert.Equal(0.17453, 164 * driver.Info.GyroRadPerSPerCount, 1e-5);
    }

    [Fact]
    public void The_magnetometer_is_turned_onto_the_accelerometers_axes_and_each_reading_is_given_once()
    {
        Icm20948 driver = Started(Example);
        byte[] registers = new byte[9];
        int[] counts = new int[3];
        _board.Spend(0.01);
        _board.ReadRegisters(0x0C, 0x10, registers, 9);
        Assert.Equal("C8009CFF2C01", Convert.ToHexString(registers, 1, 6));

        for (int reading = 0; reading < 3; reading++)
        {
            _board.Spend(0.01);
            Assert.True(driver.ReadMagnetometer(counts));
            Assert.Equal([200, 100, -300], counts);
            Assert.False(driver.ReadMagnetometer(counts));
        }
    }

    [Fact]
    public void A_field_beyond_the_magnetometers_range_is_discarded()
    {
        Icm20948 driver = Started(Example with { MagUt = new Vec3(3000, 3000, 0) });
        _board.Sleep(20);

        Assert.False(driver.ReadMagnetometer(new int[3]));
    }

    [Fact]
    public void The_fifo_fills_at_102_hz_and_its_overflow_is_noticed()
    {
        Icm20948 driver = Started(Example);

        _board.Spend(0.392);
        Assert.InRange(driver.CountFrames(), 40, 41);
        _board.Spend(0.05);
        Assert.Equal(-1, driver.CountFrames());
        Assert.True(driver.ClearFifo());
        Assert.InRange(driver.CountFrames(), 0, 1);
    }

    [Fact]
    public void It_starts_with_the_chip_left_in_another_bank_by_an_earlier_run()
    {
        Icm20948 driver = Started(Example);
        _board.WriteRegister(0x68, 0x7F, 0x20);

        Assert.True(driver.Start());
    }

    [Fact]
    public void Without_a_chip_at_its_address_it_does_not_start()
    {
        _ = new SimulatedIcm20948(_board, new Signal(_ => Example), address: 0x69);

        Assert.False(new Icm20948(_board, _board).Start());
        Assert.True(new Icm20948(_board, _board, 0x69).Start());
    }

    private Icm20948 Started(ImuSignal signal)
    {
        _ = new SimulatedIcm20948(_board, new Signal(_ => signal));
        var driver = new Icm20948(_board, _board);
        Assert.True(driver.Start());
        return driver;
    }
}
