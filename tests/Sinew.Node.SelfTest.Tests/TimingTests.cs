using Sinew.Node.SelfTest.Rigs;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Tests;

public sealed class TimingTests
{
    private const long TenMsTicks = 100_000;

    [Theory]
    [InlineData(1, 0.001)]
    [InlineData(TenMsTicks, 0.05)]
    public void Laps_of_a_millisecond_add_up_without_the_cost_of_reading_the_clock(long stepTicks, double tolerance)
    {
        var time = new VirtualTime(stepTicks, readingTicks: 2000);
        Stopwatch work = new(time), idle = new(time);
        var random = new Random(1);
        const int Laps = 20_000;
        for (int lap = 0; lap < Laps; lap++)
        {
            work.Start();
            time.Ticks += 10_000;
            work.Stop();
            time.Ticks += random.Next(50_000);
            idle.Start();
            idle.Stop();
        }

        Assert.Equal(1000, work.NetUs(idle) / Laps, tolerance: 1000 * tolerance);
    }

    [Fact]
    public void A_clock_too_coarse_to_measure_by_gives_no_figures_and_no_pass()
    {
        var meter = new CostMeter(new VirtualTime(TenMsTicks, readingTicks: 10));
        meter.RunPass();

        List<string> lines = Print(report => report.ShowCosts(meter.Costs));

        Assert.Equal(["cost: unknown, as the clock is too coarse for this processor", "verdict: FAIL"], lines);
    }

    [Theory]
    [InlineData(2700, "900 units", "yes, 27.61 %", "PASS")]
    [InlineData(6000, "2000 units", "NO, 61.36 %", "FAIL")]
    public void The_verdict_says_whether_the_board_keeps_up(int nodeUs, string units, string keepsUp, string verdict)
    {
        List<string> lines = Print(report => report.ShowCosts(new Costs(unitUs: 3, fusionUs: 1200.05f, nodeUs)));

        Assert.Equal(
            [
                "one unit: 3000.00 ns",
                "calibration and EKF: 1200.05 us, 400 units a sample",
                $"all node code: {nodeUs}.00 us, {units} a sample",
                $"keeps up: {keepsUp} of the sample period, 50 allowed",
                $"verdict: {verdict}",
            ],
            lines);
    }

    [Fact]
    public void A_wrong_answer_is_named_and_fails_the_verdict()
    {
        var deafInsole = new InsoleRig(
            Stopwatch.Unused(), board => Rig.RealNode(new BrokenBoard(board) { Channel = _ => 0 }));

        List<string> lines = Print(report => report.CheckAnswers(new ImuRig(), deafInsole));

        Assert.StartsWith("IMU node: right answers", lines[0]);
        Assert.Matches(@"^insole node: WRONG after \d+ ms of input: a cell is wrong$", lines[^2]);
        Assert.Equal("verdict: FAIL", lines[^1]);
    }

    private static List<string> Print(Action<Report> show)
    {
        List<string> lines = [];
        var report = new Report(lines.Add);
        show(report);
        report.ShowVerdict();
        return lines;
    }

    [Fact]
    public void Hardware_that_is_used_outside_a_lap_adds_no_time()
    {
        var watch = new Stopwatch(new VirtualTime(stepTicks: 1, readingTicks: 5) { Ticks = 1_000_000 });

        watch.Stop();
        watch.Start();
        watch.Start();
        watch.Stop();

        Assert.Equal((5, 1), (watch.Ticks, watch.Laps));
    }

    private sealed class VirtualTime(long stepTicks, long readingTicks) : ITimeSource
    {
        public long Ticks { get; set; }

        public long NowTicks() => (Ticks += readingTicks) / stepTicks * stepTicks;
    }
}
