using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Motion.Geometry;
using Sinew.Node.Chips;
using Sinew.Node.Imu;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests;

public class ImuNodeTests
{
    private const double RateHz = 1125 / 11.0;

    private readonly SimulatedBoard _board = new();
    private readonly Inbox _inbox = new();

    private ImuBatch[] Batches => [.. _inbox.Packets.OfType<ImuBatch>()];

    private Quat LastOrientation => Batches[^1] is var last && last.SampleCount - 1 is var i
        ? new Quat(last.Quaternion(i, 0), last.Quaternion(i, 1), last.Quaternion(i, 2), last.Quaternion(i, 3))
            .Normalized()
        : default;

    [Theory]
    [InlineData(-0.02)]
    [InlineData(0.02)]
    public void Every_sample_is_sent_once_at_the_chips_own_rate(double chipClockError)
    {
        Run(Node(new Signal(_ => Signal.Still), chipClockError), untilS: 10);

        ImuBatch[] batches = Batches;
        Assert.Equal(0, batches[0].FirstSample);
        Assert.All(batches.Zip(batches.Skip(1)), pair =>
        {
            Assert.Equal(pair.First.FirstSample + pair.First.SampleCount, pair.Second.FirstSample);
            Assert.Equal(30_000, pair.Second.SampledByUs - pair.First.SampledByUs, 10.0);
        });
        double measuredHz = batches.Skip(1)
            .Sum(batch => batch.SampleCount) / ((batches[^1].SampledByUs - batches[0].SampledByUs) * 1e-6);
        Assert.Equal(RateHz * (1 + chipClockError), measuredHz, 0.15);
        Assert.IsType<ImuDescription>(_inbox.Packets[0]);
        Assert.InRange(_inbox.Packets.OfType<ImuDescription>().Count(), 9, 11);
    }

    [Fact]
    public void A_turn_is_measured_by_the_crystal_and_not_by_a_chip_that_runs_fast()
    {
        static double Rate(double t) => t is > 10 and < 14 ? Math.PI * Math.Pow(double.SinPi((t - 10) / 4), 2) : 0;
        var fullTurn = new Signal(t => Signal.Still with { GyroRadPerS = new(0, 0, Rate(t)) }, hasMagnetometer: false);
        ImuNode node = Node(fullTurn, chipClockError: 0.02);
        Run(node, untilS: 9);
        Quat before = LastOrientation;

        Run(node, untilS: 14.2);

        // By the data sheet's rate the turn would be 7° too long.
        Assert.InRange(double.RadiansToDegrees((before.Inverse * LastOrientation).AngleRad), 0, 1);
        Assert.DoesNotContain(Batches, batch => batch.HasMagnetometer);
    }

    [Fact]
    public void The_filter_gets_calibrated_readings_and_the_host_gets_raw_ones()
    {
        // A chip mounted a quarter turn about x from its housing, whose accelerometer reads 2 m/s² too much on x.
        var signal = new ImuSignal(Vec3.Zero, new Vec3(2, World.GravityMps2, 0), new Vec3(0, -44, -20));
        TriadCalibration Turned(float biasX) => new([1, 0, 0, 0, 0, -1, 0, 1, 0, biasX, 0, 0]);

        Run(Node(new Signal(_ => signal), calibration: new ImuCalibration(Turned(0), Turned(2), Turned(0))), untilS: 3);

        Assert.InRange(double.RadiansToDegrees(LastOrientation.AngleRad), 0, 0.5);
        Assert.Equal((418, 2048), (Batches[^1].AccelCounts(0, 0), Batches[^1].AccelCounts(0, 1)));
    }

    [Fact]
    public void A_late_loop_loses_nothing_while_the_fifo_holds()
    {
        ImuNode node = Node(new Signal(_ => Signal.Still));
        Run(node, untilS: 1);

        _board.Spend(0.35);
        Run(node, untilS: 2);

        Assert.Contains(Batches, batch => batch.SampleCount > 35);
        Assert.Equal(Batches[^1].FirstSample, Batches[..^1].Sum(batch => batch.SampleCount));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_an_overflow_or_a_loose_cable_the_numbers_skip_what_was_lost(bool unplugged)
    {
        ImuNode node = Node(new Signal(_ => Signal.Still));
        Run(node, untilS: 3);

        if (unplugged)
        {
            _board.Devices.Remove(0x68, out II2cDevice? chip);
            Run(node, untilS: 4);
            _board.Devices[0x68] = chip!;
        }
        else
        {
            _board.Spend(1);
        }

        Run(node, untilS: 6);

        (ImuBatch first, ImuBatch last) = (Batches[0], Batches[^1]);
        Assert.Equal((0, 1), (first.Run, last.Run));
        Assert.Equal((last.SampledByUs - first.SampledByUs) * 1e-6 * RateHz, last.FirstSample - first.FirstSample, 3.0);
        Assert.All(Batches, batch => Assert.Equal(2048, batch.AccelCounts(0, 2)));
    }

    [Fact]
    public void Samples_at_the_end_of_the_range_are_flagged()
    {
        ImuSignal At(double t) => t switch
        {
            > 1 and < 1.05 => Signal.Still with { AccelMps2 = new Vec3(0, -200, 0) },
            > 2 and < 2.03 => Signal.Still with { GyroRadPerS = new Vec3(40, 0, 0) },
            _ => Signal.Still,
        };

        Run(Node(new Signal(At)), untilS: 3);

        ImuSampleFlags[] flags =
            [.. Batches.SelectMany(batch => Enumerable.Range(0, batch.SampleCount).Select(batch.Flags))];
        Assert.InRange(flags.Count(sample => sample.HasFlag(ImuSampleFlags.AccelClipped)), 5, 6);
        Assert.InRange(flags.Count(sample => sample.HasFlag(ImuSampleFlags.GyroClipped)), 3, 4);
    }

    private ImuNode Node(IImuSource source, double chipClockError = 0, ImuCalibration? calibration = null)
    {
        SimulatedChip.Attach(ChipModel.Icm20948, _board, source, chipClockError);
        return new ImuNode(new NodeIdentity(1, 1), new Icm20948(_board, _board),
            calibration ?? ImuCalibration.Identity(), _board, _inbox);
    }

    private void Run(ImuNode node, double untilS)
    {
        while (_board.NowS < untilS)
        {
            node.RunOnce();
        }
    }
}
