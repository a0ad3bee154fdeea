using Sinew.Core.Calibration;
using Sinew.Core.Orientation;
using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;

namespace Sinew.Node.Imu;

/// <summary>
/// Empties the chip's FIFO every 30 ms and sends what it held as one batch. The chip alone decides when samples are
/// taken, so a late loop costs delay but no data.
/// </summary>
public sealed class ImuNode : INode
{
    // Wakes on the third tick after a round began if its work took under 9 ms, and on a slower board on the fourth.
    private const int SleepMs = 21;

    private const int RoundsPerSecond = 33;
    private const int MostRoundsWithoutField = 3 * RoundsPerSecond;
    private const int TickUs = 10_000;

    // The golden section of a tick, whose multiples spread over the tick as evenly as can be.
    private const int DitherStepUs = 6180;

    private readonly IImuChip _chip;
    private readonly II2cBus _bus;
    private readonly IClock _clock;
    private readonly IUplink _uplink;
    private readonly NodeHealth _health;
    private readonly SampleCounter _counter;
    private readonly OrientationFilter _filter;
    private readonly FrameProcessor _processor;
    private readonly ChipWatch _watch = new();
    private readonly ImuBatchWriter _batch = new();
    private readonly LossWriter _loss = new();
    private readonly byte[] _frames = new byte[WireFormat.MaxImuSamples * WireFormat.FrameBytes];
    private readonly int[] _magCounts = new int[3];
    private bool _sampling;
    private ChipFault _stoppedBy;
    private int _roundsToCheck = RoundsPerSecond;
    private int _roundsWithoutField;
    private int _ditherUs;

    public ImuNode(
        IImuChip chip, II2cBus bus, ImuCalibration calibration, IClock clock, IUplink uplink, NodeHealth health)
    {
        ChipInfo info = chip.Info;
        _chip = chip;
        _bus = bus;
        _clock = clock;
        _uplink = uplink;
        _health = health;
        _counter = new SampleCounter(info.SamplePeriodS);
        _filter = new OrientationFilter(info.SamplePeriodS);
        _processor = new FrameProcessor(calibration.ForCounts(info), _filter, _batch);
    }

    public void RunOnce()
    {
        _uplink.Serve(_sampling ? Sample() : StartChip());
        _clock.Sleep(SleepMs);
    }

    /// <summary>Gives the time of the round.</summary>
    private long Sample()
    {
        bool checkDue = --_roundsToCheck == 0;
        if (checkDue)
        {
            // Rounds begin on ticks. A chip at just 100 Hz would always be found equally late, by an amount that the
            // host could not learn; so once a second the node looks at another point of the tick.
            _clock.Spin(_ditherUs = (_ditherUs + DitherStepUs) % TickUs);
        }

        ChipWatch watch = _watch;
        int frameCount = _chip.CountFrames();
        long nowUs = _clock.NowUs();
        ChipFault fault = frameCount == ChipCount.Overflowed ? ChipFault.FifoOverflow
            : frameCount < 0 || (frameCount > 0 && !_chip.ReadFrames(_frames, frameCount)) ? ChipFault.NoAnswer
            : watch.Check(_frames, frameCount, nowUs);
        if (fault == ChipFault.None && watch.DeadRounds == 0)
        {
            if (watch.HeldCount > 0)
            {
                SendBatch(watch.HeldFrames, watch.HeldCount, watch.HeldUs);
                watch.HeldCount = 0;
            }

            SendBatch(_frames, frameCount, nowUs);
        }

        if (checkDue)
        {
            _roundsToCheck = RoundsPerSecond;
            fault = fault == ChipFault.None ? CheckChip() : fault;
        }

        return fault == ChipFault.None ? nowUs : Recover(fault);
    }

    private void SendBatch(byte[] frames, int frameCount, long nowUs)
    {
        // A full batch leaves newer frames in a deep FIFO, and neither the clock nor the field belongs to its last.
        bool isNewest = frameCount < WireFormat.MaxImuSamples;
        bool hasField = isNewest && _chip.ReadMagnetometer(_magCounts);
        if (hasField && _counter.Next == 0)
        {
            // A rehearsal with the first frame lets the filter find north before any quaternion is sent.
            _batch.Begin(0, 1, 0, nowUs, frames);
            _processor.AddFrames(frames, 1);
            _processor.AddMagnetometer(_magCounts);
        }

        _batch.Begin(_counter.Next, frameCount, _counter.Run, nowUs, frames);
        _counter.Count(frameCount, nowUs, isNewest);
        _processor.AddFrames(frames, frameCount);
        _roundsWithoutField = hasField ? 0 : _roundsWithoutField + 1;
        if (hasField)
        {
            _processor.AddMagnetometer(_magCounts);
        }

        // Every fourth round is enough for the host, and a look at the clock is a call into the board.
        _batch.SetSendDelay(_roundsToCheck % 4 == 1 ? _clock.NowUs() - nowUs : 0);
        _uplink.Send(_batch);
    }

    private ChipFault CheckChip()
    {
        _counter.MeasurePeriod();
        _filter.SetSamplePeriod(_counter.PeriodS);
        if (!_chip.IsSetUp())
        {
            return ChipFault.Reset;
        }

        // The other six axes go on meanwhile.
        if (_roundsWithoutField > MostRoundsWithoutField && (_health.Flags & StatusFlags.HasMagnetometer) != 0)
        {
            _roundsWithoutField = 0;
            _health.Report(ChipFault.MagnetometerSilent);
            _chip.StartMagnetometer();
        }

        return ChipFault.None;
    }

    /// <summary>
    /// After an overflow or one failed transfer an empty FIFO is enough. Otherwise the chip is set up anew.
    /// </summary>
    private long Recover(ChipFault fault)
    {
        // Frames that were held back have not been counted, so the loss will cover them.
        _watch.HeldCount = 0;
        _health.Report(_stoppedBy = fault);
        return Resume(fault is ChipFault.FifoOverflow or ChipFault.NoAnswer && _chip.ClearFifo());
    }

    private long StartChip()
    {
        bool started = _chip.Start();
        if (!started)
        {
            _bus.Recover();
        }

        _health.Set(StatusFlags.HasMagnetometer, started && _chip.HasMagnetometer);
        return Resume(started);
    }

    /// <summary>Takes up sampling from an empty FIFO, or leaves the chip to be started on the next round.</summary>
    private long Resume(bool chipReady)
    {
        _health.Set(StatusFlags.Sampling, _sampling = chipReady);
        long nowUs = _clock.NowUs();
        int firstLost = _counter.Next;
        if (chipReady && firstLost > 0)
        {
            _filter.ReportGap(_counter.SkipTo(nowUs));
            _loss.Write(firstLost, _counter.Next - firstLost, _stoppedBy);
            _uplink.Send(_loss);
        }

        return nowUs;
    }
}
