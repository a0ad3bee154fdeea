using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Network;
using Sinew.Validation.Link;

namespace Sinew.Receiver.Tests;

public class CompletenessTests
{
    [Fact]
    public void Through_loss_an_outage_and_a_restart_of_the_host_nothing_is_missing_and_clocks_agree()
    {
        using var scratch = new ScratchFolder();

        LinkScore score =
            HardWalk.Run(scratch["walk.sinew"], Kit.Sets["lower-body"], seconds: 120, outageS: 30, seed: 1);

        Assert.Equal(0, score.MissingOrDoubled);
        Assert.InRange(score.Resent, 0.4 * score.Samples, 0.7 * score.Samples);
        Assert.InRange(score.Spread95S, 0, 0.002);
    }

    [Fact]
    public void The_score_notices_a_missing_batch_and_a_late_node()
    {
        VirtualBench bench = Rig.Bench();
        bench.Finish(10);
        bench.Facts.Remove(bench.Facts.OfType<BatchArrived>().Where(sent => sent.NodeId == Rig.Insole).ElementAt(100));
        Trial trial = bench.ToTrial();

        LinkScore score = HardWalk.Score(
            trial with
            {
                Sensors = [],
                Imus = [trial.Imus[0] with { TimeS = [.. trial.Imus[0].TimeS.Select(t => t + 0.005)] }]
            }, 2, 10);

        Assert.Equal(3, score.MissingOrDoubled);
        Assert.Equal(0.005, score.Spread95S, 0.002);
    }

    [Theory]
    [InlineData(10, 9, false)]
    [InlineData(10, 20, true)]
    [InlineData(600, 595, false)]
    public void A_buffer_lasts_as_long_as_it_says_and_beyond_that_the_gap_is_exact(
        int bufferS, double outageS, bool overflows)
    {
        VirtualBench bench = Rig.Bench(
            new NetworkFaults { IsOutOfRange = (_, t) => t > 5 && t < 5 + outageS },
            new KitHardware(1) { BufferSeconds = bufferS, ChipClockError = 0.02, Chip = _ => ChipModel.Lsm6dsox });

        bench.Finish(1.5 * outageS + 10);

        Trial trial = bench.ToTrial();
        Assert.Equal(overflows, trial.Gaps.Count > 0);
        Assert.All(trial.Gaps, gap => Assert.Equal(LossCauses.Overwritten, gap.Cause));
        Assert.All(trial.Gaps, gap => Assert.InRange(gap.StartS, 4.9, 5 + outageS - bufferS + 1));
        Assert.Equal(HardWalk.Score(trial with { Sensors = [] }, 2, 1.5 * outageS + 10).MissingOrDoubled,
            trial.Sensors.Sum(sensor => sensor.Missing));
    }

    [Fact]
    public void While_a_backlog_is_fetched_live_data_is_as_prompt_as_ever()
    {
        VirtualBench bench = Rig.Bench(new NetworkFaults { JitterS = 0, IsOutOfRange = (_, t) => t is > 2 and < 32 });

        bench.Finish(40);

        BatchArrived[] after = [.. bench.Facts.OfType<BatchArrived>().SkipWhile(sent => !(sent.At?.Seconds > 33))];
        Assert.InRange(after.Count(sent => sent.At is null), 500, 3000);
        Assert.All(after.Where(sent => sent.At is not null).GroupBy(sent => sent.NodeId), live =>
        {
            double[] lagsS = [.. live.Select(sent => (sent.At!.Value.Us - sent.Batch.SampledByUs) * 1e-6)];
            Assert.InRange(lagsS.Max() - lagsS.Min(), 0, 0.002);
        });
    }

    [Fact]
    public void Only_what_is_stored_is_acknowledged()
    {
        VirtualBench bench = Rig.Bench();
        bench.Nodes.RunUntil(2);
        Reception host = bench.Host!;
        bench.Commits = false;

        bench.Nodes.RunUntil(6);
        Assert.InRange(bench.Link().Condition.Status!.StoredTo, 150, 210);
        Assert.InRange(bench.Link().Samples, 580, 630);

        host.TakeCheckpoint().ConfirmStored();
        bench.RunFor(1);
        Assert.InRange(bench.Link().Condition.Status!.StoredTo, 580, 630);
    }

    [Fact]
    public void A_node_that_comes_back_after_the_end_delivers_up_to_the_end_and_no_further()
    {
        VirtualBench bench =
            Rig.Bench(new NetworkFaults { IsOutOfRange = (id, t) => id == Rig.Imu && t is > 5 and < 12 });
        bench.Nodes.RunUntil(10);

        bench.Host!.End(bench.HostNowUs);
        bench.RunFor(1);
        Assert.Equal((false, true), (bench.Link().IsComplete, bench.Link(Rig.Insole).IsComplete));
        bench.RunFor(5);

        Assert.True(bench.Link().IsComplete);
        Assert.All(bench.ToTrial().Sensors,
            sensor => Assert.Equal((0, 10), (sensor.Missing, Math.Round(sensor.EndS * 5) / 5)));
    }

    [Theory]
    [InlineData(3, 6)]
    [InlineData(30, 3)]
    public void A_recording_begins_with_its_recorder_unless_the_nodes_have_only_just_started(
        double onForS, double expectedS)
    {
        VirtualBench bench = Rig.Bench();
        bench.Host = null;
        bench.Nodes.RunUntil(onForS);

        (bench.Host, bench.HostClockErrorS) = (bench.NewHost(), -onForS);
        bench.Finish(onForS + 3);

        Assert.Equal(expectedS, bench.ToTrial().DurationS, 0.15);
    }

    [Fact]
    public void A_chip_at_just_100_hz_and_a_clock_that_passes_32_bits_are_timed_as_well_as_any()
    {
        VirtualBench bench = Rig.Bench(
            hardware: new KitHardware(2) { Chip = _ => ChipModel.Mpu9250, ChipClockError = 0, CrystalError = 0 });
        bench.Nodes.Nodes.ToList().ForEach(node => node.Board.Age(uint.MaxValue * 1e-6 - 20));

        bench.Finish(40);

        LinkScore score = HardWalk.Score(bench.ToTrial(), 2, 40);
        Assert.Equal(0, score.MissingOrDoubled);
        Assert.InRange(score.WorstSpreadS, 0, 0.002);
    }

    [Fact]
    public void A_host_that_sleeps_with_its_clock_stopped_still_gives_one_clock()
    {
        VirtualBench bench = Rig.Bench();
        Reception host = bench.Host!;
        bench.Nodes.RunUntil(10);

        bench.Host = null;
        bench.RunFor(12.3);
        (bench.Host, bench.HostClockErrorS, host.Epoch) = (host, -12.3, 1);
        bench.Finish(35);

        Trial trial = bench.ToTrial();
        Assert.Equal(35, trial.DurationS, 0.1);
        Assert.All(TimecodeScene.TimingErrors(trial), track => Assert.InRange(track.ErrorS.Max(Math.Abs), 0, 0.002));
    }
}
