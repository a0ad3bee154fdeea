using Sinew.Core.Wire;
using Sinew.Motion.Geometry;
using Sinew.Node.Chips;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests.Chips;

/// <summary>What the node relies on from every driver's gyro and accelerometer.</summary>
public class ChipContractTests
{
    public static IEnumerable<object[]> Models => Enum.GetValues<ChipModel>().Select(object[] (model) => [model]);

    [Theory, MemberData(nameof(Models))]
    internal void A_known_motion_comes_out_in_si_units_from_the_first_frame_on(ChipModel model)
    {
        ImuSignal[] frames = new ChipRig(model).Started().ReadAfter(0.05);

        Assert.InRange(frames.Length, 4, 6);
        Assert.All(frames, frame => ChipRig.AssertNear(ChipRig.Example.GyroRadPerS, frame.GyroRadPerS, 0.0007));
        Assert.All(frames, frame => ChipRig.AssertNear(ChipRig.Example.AccelMps2, frame.AccelMps2, 0.0025));
    }

    [Theory, MemberData(nameof(Models))]
    internal void Frames_come_at_the_stated_rate_by_the_chips_own_clock(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, clockError: 0.015).Started();
        double startS = rig.Board.NowS;

        int frameCount = Enumerable.Range(0, 100).Sum(_ => rig.ReadAfter(0.1).Length);

        Assert.Equal(1.015 * (rig.Board.NowS - startS) / rig.Driver.Info.SamplePeriodS, frameCount, 1.5);
    }

    [Theory, MemberData(nameof(Models))]
    internal void Every_frame_comes_once_and_the_last_one_counted_is_the_newest(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        var random = new Random(1);
        List<ImuSignal> frames = [];
        for (int round = 0; round < 300; round++)
        {
            rig.Board.Spend(0.011 + 0.03 * random.NextDouble());
            int frameCount = rig.Driver.CountFrames();
            double countedS = rig.Board.NowS;
            frames.AddRange(rig.Read(frameCount));

            // The stamp has a resolution of 0.5 ms.
            double ageS = countedS - frames[^1].AccelMps2.X / 10;
            Assert.InRange(ageS, -0.0003, rig.Driver.Info.SamplePeriodS + 0.0006);
        }

        rig.AssertInStep(frames);
    }

    [Theory, MemberData(nameof(Models))]
    internal void An_ordinary_round_takes_three_transfers_at_most(ChipModel model)
    {
        ChipRig rig = new ChipRig(model).Started();
        rig.ReadAfter(0.03);
        int before = rig.Reads + rig.Writes;

        rig.ReadAfter(0.03);
        rig.FieldUtAfter(0);

        Assert.InRange(rig.Reads + rig.Writes - before, 2, 3);
    }

    [Theory, MemberData(nameof(Models))]
    internal void Counts_pass_32600_when_the_range_is_exceeded_and_not_before(ChipModel model)
    {
        double degree = Math.PI / 180;
        var signal = new ImuSignal(
            new Vec3(2400, -2400, 1950) * degree, new Vec3(17, -17, 15.5) * World.GravityMps2, Vec3.Zero);
        ChipRig rig = new ChipRig(model, _ => signal).Started();
        rig.Board.Spend(0.02);

        short[] counts = rig.ReadCounts(rig.Driver.CountFrames())[0];

        Assert.Equal([1, -1, 0, 1, -1, 0], counts.Select(count => count / 32_601));
    }

    [Theory]
    [InlineData(ChipModel.Icm20948, 0.39)]
    [InlineData(ChipModel.Mpu9250, 0.40)]
    [InlineData(ChipModel.Mpu9255, 0.40)]
    [InlineData(ChipModel.Mpu6500, 0.40)]
    [InlineData(ChipModel.Mpu6050, 0.83)]
    [InlineData(ChipModel.Lsm6dsox, 2.43)]
    [InlineData(ChipModel.Ism330dhcx, 2.43)]
    internal void A_stall_that_the_fifo_holds_loses_nothing_and_a_longer_one_is_noticed(ChipModel model, double holdsS)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        double startS = rig.Board.NowS;

        ImuSignal[] frames = [.. rig.ReadAfter(holdsS), .. Enumerable.Range(0, 8).SelectMany(_ => rig.ReadAfter(0.03))];

        rig.AssertInStep(frames);
        Assert.Equal(startS, frames[0].GyroRadPerS.X, 0.011);
        Assert.Equal(rig.Board.NowS, frames[^1].GyroRadPerS.X, 0.013);
        rig.Board.Spend(holdsS + 0.05);
        Assert.Equal(ChipCount.Overflowed, rig.Driver.CountFrames());
    }

    [Theory, MemberData(nameof(Models))]
    internal void After_an_overflow_clearing_gives_fresh_frames_in_step(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        rig.Board.Spend(3);
        Assert.Equal(ChipCount.Overflowed, rig.Driver.CountFrames());
        rig.Board.Spend(0.03);

        Assert.True(rig.Driver.ClearFifo());
        double clearedS = rig.Board.NowS;
        ImuSignal[] frames = rig.ReadAfter(0.1);

        rig.AssertInStep(frames);
        Assert.InRange(frames[0].GyroRadPerS.X - clearedS, -0.001, 0.011);
        Assert.True(rig.Driver.IsSetUp());
    }

    [Theory, MemberData(nameof(Models))]
    internal void Clearing_at_any_moment_of_a_sample_period_leaves_frames_in_step(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        for (double offsetS = -0.0006; offsetS < 0.0003; offsetS += 0.00005)
        {
            rig.Driver.CountFrames();
            rig.Board.Spend(rig.Chip.NextSampleS + rig.Driver.Info.SamplePeriodS + offsetS - rig.Board.NowS);

            Assert.True(rig.Driver.ClearFifo());
            rig.AssertInStep([.. rig.ReadAfter(0.035), .. rig.ReadAfter(0.03)]);
        }
    }

    [Theory, MemberData(nameof(Models))]
    internal void An_overflow_between_count_and_read_is_noticed_by_the_next_count_at_the_latest(ChipModel model)
    {
        ChipRig rig = new ChipRig(model).Started();
        rig.Board.Spend(0.05);
        int frameCount = rig.Driver.CountFrames();
        rig.Board.Spend(3);

        rig.Driver.ReadFrames(new byte[frameCount * WireFormat.FrameBytes], frameCount);

        Assert.Equal(ChipCount.Overflowed, rig.Driver.CountFrames());
    }

    [Theory]
    [InlineData(ChipModel.Icm20948)]
    [InlineData(ChipModel.Mpu9250)]
    internal void A_nearly_full_fifo_that_overflows_before_the_read_fails_the_read(ChipModel model)
    {
        ChipRig rig = new ChipRig(model).Started();
        while (rig.Driver.CountFrames() < 42)
        {
            rig.Board.Spend(0.005);
        }

        rig.Board.Spend(0.01);

        Assert.False(rig.Driver.ReadFrames(new byte[42 * WireFormat.FrameBytes], 42));
    }

    [Theory, MemberData(nameof(Models))]
    internal void A_brown_out_is_noticed_and_starting_again_cures_it(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        Assert.True(rig.Driver.IsSetUp());

        rig.Chip.BrownOut();

        Assert.Equal(ChipCount.NoAnswer, rig.Driver.CountFrames());
        Assert.Empty(rig.ReadAfter(0.5));
        Assert.Null(rig.FieldUtAfter(0));
        Assert.False(rig.Driver.IsSetUp());
        rig.AssertInStep(rig.Started().ReadAfter(0.1));
        Assert.True(rig.Driver.IsSetUp());
    }

    [Theory, MemberData(nameof(Models))]
    internal void An_unplugged_chip_fails_every_call(ChipModel model)
    {
        ChipRig rig = new ChipRig(model).Started();

        rig.Board.Devices.Clear();

        IImuChip driver = rig.Driver;
        Assert.Equal(ChipCount.NoAnswer, driver.CountFrames());
        Assert.False(driver.ReadFrames(new byte[WireFormat.FrameBytes], 1));
        Assert.False(driver.ReadMagnetometer(new int[3]));
        Assert.False(driver.IsSetUp() || driver.ClearFifo() || driver.StartMagnetometer() || driver.Start());
    }

    [Theory, MemberData(nameof(Models))]
    internal void A_frozen_chip_repeats_its_last_frame_until_it_thaws(ChipModel model)
    {
        ChipRig rig = new ChipRig(model, ChipRig.Stamped).Started();
        rig.Board.Spend(0.05);

        rig.Chip.IsFrozen = true;
        ImuSignal[] frames = rig.ReadAfter(0.1);
        rig.Chip.IsFrozen = false;

        rig.AssertInStep(frames[..4]);
        Assert.Single(frames[^10..].Distinct());
        rig.AssertInStep(rig.ReadAfter(0.1)[1..]);
    }
}
