using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Motion.Geometry;
using Sinew.Node.Chips;
using Sinew.Node.Imu;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests.Imu;

public class ImuNodeTests
{
    private const double RateHz = 1125 / 11.0;

    private readonly SimulatedBoard _board = new();
    private readonly Inbox _inbox = new();
    private readonly NodeHealth _health = new();
    private SimulatedChip? _chip;
    private IImuChip? _driver;

    public static IEnumerable<object[]> ChipsAndTroubles =>
        from model in new[] { ChipModel.Icm20948, ChipModel.Mpu9250, ChipModel.Mpu6050, ChipModel.Lsm6dsox }
        from trouble in new[] { ChipFault.FifoOverflow, ChipFault.NoAnswer, ChipFault.Reset, ChipFault.Frozen }
        select new object[] { model, trouble };

    private ImuBatch[] Batches => [.. _inbox.Records.OfType<ImuBatch>()];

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
        Assert.Equal(batches[..^1].Select(batch => batch.EndSample), batches[1..].Select(batch => batch.FirstSample));
        Assert.Equal(30_000, (batches[^1].SampledByUs - batches[0].SampledByUs) / (batches.Length - 1.0), 300.0);
        double measuredHz = batches.Skip(1)
            .Sum(batch => batch.SampleCount) / ((batches[^1].SampledByUs - batches[0].SampledByUs) * 1e-6);
        Assert.Equal(RateHz * (1 + chipClockError), measuredHz, 0.15);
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
    public void The_very_first_quaternion_has_north()
    {
        Run(Node(new Signal(_ => Signal.Still with { MagUt = new Vec3(20, 0, -44) })), untilS: 1);

        Assert.Equal(Math.Sqrt(0.5), Math.Abs(Batches[0].Quaternion(0, 3)), 0.01);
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
    [MemberData(nameof(ChipsAndTroubles))]
    internal void After_any_trouble_it_samples_again_and_says_what_was_lost(ChipModel model, ChipFault trouble)
    {
        ImuNode node = Node(new Signal(_ => Signal.Still), model: model);
        Run(node, untilS: 3);

        Cause(trouble);
        Run(node, untilS: 4);
        _chip!.IsFrozen = false;
        Run(node, untilS: 12);

        // A chip that has lost its power does not answer for a moment, and that may be noticed first.
        Loss[] losses = [.. _inbox.Records.OfType<Loss>()];
        Assert.Contains(
            losses[0].Cause, trouble == ChipFault.Reset ? [trouble, ChipFault.NoAnswer] : new[] { trouble });
        Assert.Equal((losses[^1].Cause, true), (_health.LastFault, _health.Flags.HasFlag(StatusFlags.Sampling)));
        SampleRecord[] all = [.. _inbox.Records.Cast<SampleRecord>()];
        Assert.Equal(all[..^1].Select(record => record.EndSample), all[1..].Select(record => record.FirstSample));
        (ImuBatch first, ImuBatch last) = (Batches[0], Batches[^1]);
        double takenCount = (last.SampledByUs - first.SampledByUs) * 1e-6 / _driver!.Info.SamplePeriodS;
        Assert.Equal(takenCount, last.EndSample - first.EndSample, 2.0 + losses.Length);
        Assert.Equal(losses.Length, last.Run);
        Assert.All(Batches, batch => Assert.InRange(batch.AccelCounts(0, 2), 2045, 2052));
    }

    [Theory]
    [InlineData(0.15, false)]
    [InlineData(2, true)]
    public void Repeated_readings_go_out_only_if_the_chip_proves_to_be_alive(double frozenS, bool isFault)
    {
        ImuNode node = Node(new Signal(t => Signal.Still with { GyroRadPerS = new(t, 0, 0) }));
        Run(node, untilS: 3);

        _chip!.IsFrozen = true;
        Run(node, untilS: 3 + frozenS);
        _chip.IsFrozen = false;
        Run(node, untilS: 6);

        int[] rates = [.. Batches.SelectMany(batch =>
            Enumerable.Range(0, batch.SampleCount).Select(sample => batch.GyroCounts(sample, 0)))];
        Assert.Equal(isFault, _inbox.Records.OfType<Loss>().Any());
        Assert.InRange(rates.Length - rates.Distinct().Count(), isFault ? 0 : 14, isFault ? 6 : 19);
        SampleRecord[] all = [.. _inbox.Records.Cast<SampleRecord>()];
        Assert.Equal(all[..^1].Select(record => record.EndSample), all[1..].Select(record => record.FirstSample));
    }

    [Fact]
    public void A_magnetometer_that_stops_is_reported_and_started_again_without_losing_a_sample()
    {
        ImuNode node = Node(new Signal(_ => Signal.Still));
        Run(node, untilS: 2);

        _board.WriteRegister(0x0C, 0x32, 0x01);
        Run(node, untilS: 8);

        Assert.Equal((ChipFault.MagnetometerSilent, 1), (_health.LastFault, _health.FaultCount));
        Assert.True(Batches[^1].HasMagnetometer);
        Assert.Empty(_inbox.Records.OfType<Loss>());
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

    private ImuNode Node(
        Signal source,
        double chipClockError = 0,
        ImuCalibration? calibration = null,
        ChipModel model = ChipModel.Icm20948)
    {
        // A count or so of noise, without which the node takes the chip for frozen.
        var random = new Random(1);
        ImuSignal Noisy(ImuSignal signal) =>
            signal with { AccelMps2 = signal.AccelMps2 + new Vec3(0, 0, 0.02 * (random.NextDouble() - 0.5)) };

        var noisy = new Signal(t => Noisy(source.At(t)), source.HasMagnetometer);
        _chip = SimulatedChip.Attach(model, _board, noisy, chipClockError);
        _driver = ChipProbe.Find(_board, _board, out _)!;
        return new ImuNode(_driver, _board, calibration ?? ImuCalibration.Identity(), _board, _inbox, _health);
    }

    private void Cause(ChipFault trouble)
    {
        _board.IsBusStuck = trouble == ChipFault.NoAnswer;
        _board.Spend(trouble == ChipFault.FifoOverflow ? 3 : 0);
        _chip!.IsFrozen = trouble == ChipFault.Frozen;
        if (trouble == ChipFault.Reset)
        {
            _chip.BrownOut();
        }
    }

    private void Run(ImuNode node, double untilS)
    {
        while (_board.NowS < untilS)
        {
            node.RunOnce();
        }
    }
}
