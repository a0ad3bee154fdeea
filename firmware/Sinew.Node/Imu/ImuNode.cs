using Sinew.Core.Calibration;
using Sinew.Core.Orientation;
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
    private const int BatchPeriodMs = 30;
    private const int BatchesPerSecond = 1000 / BatchPeriodMs;

    private readonly IImuChip _chip;
    private readonly IClock _clock;
    private readonly IDatagramSender _sender;
    private readonly Pacer _pacer;
    private readonly SampleCounter _counter;
    private readonly OrientationFilter _filter;
    private readonly ImuBatchWriter _batch;
    private readonly FrameProcessor _processor;
    private readonly byte[] _description;
    private readonly byte[] _frames = new byte[WireFormat.MaxImuSamples * WireFormat.FrameBytes];
    private readonly int[] _magCounts = new int[3];
    private bool _sampling;
    private int _batchesUntilDescription;

    public ImuNode(
        NodeIdentity identity, IImuChip chip, ImuCalibration calibration, IClock clock, IDatagramSender sender)
    {
        ChipInfo info = chip.Info;
        _chip = chip;
        _clock = clock;
        _sender = sender;
        _pacer = new Pacer(clock, BatchPeriodMs);
        _counter = new SampleCounter(info.SamplePeriodS);
        _filter = new OrientationFilter(info.SamplePeriodS);
        _batch = new ImuBatchWriter(identity);
        _processor = new FrameProcessor(calibration.ForCounts(info), _filter, _batch);
        _description = DescriptionWriter.Write(identity, info, calibration);
    }

    public void RunOnce()
    {
        if (!_sampling)
        {
            Resume(_chip.Start());
            return;
        }

        int frameCount = _chip.CountFrames();
        long nowUs = _clock.NowUs();
        if (frameCount < 0 || (frameCount > 0 && !_chip.ReadFrames(_frames, frameCount)))
        {
            Resume(_chip.ClearFifo());
            return;
        }

        if (frameCount > 0)
        {
            SendBatch(frameCount, nowUs);
        }

        _pacer.SleepOut(nowUs);
    }

    /// <summary>Takes up sampling from an empty FIFO, or leaves the chip to be started on the next round.</summary>
    private void Resume(bool chipReady)
    {
        _sampling = chipReady;
        long nowUs = _clock.NowUs();
        float lostS = chipReady ? _counter.SkipTo(nowUs) : 0;
        if (lostS > 0)
        {
            _filter.ReportGap(lostS);
        }

        _pacer.SleepOut(nowUs);
    }

    private void SendBatch(int frameCount, long nowUs)
    {
        // Read first, so that the reading is as close in time to the last frame as it can be.
        bool hasMagnetometer = _chip.ReadMagnetometer(_magCounts);
        if (--_batchesUntilDescription <= 0)
        {
            DescribeAndRetime();
        }

        ImuBatchWriter batch = _batch;
        batch.Begin(_counter.Next, frameCount, _counter.Run, nowUs, _frames);
        _counter.Count(frameCount, nowUs);
        _processor.AddFrames(_frames, frameCount);
        if (hasMagnetometer)
        {
            _processor.AddMagnetometer(_magCounts);
        }

        _sender.Send(batch.Buffer, batch.Length);
    }

    /// <summary>
    /// Once a second, so that a host which starts late or loses a packet still learns the calibration.
    /// </summary>
    private void DescribeAndRetime()
    {
        _batchesUntilDescription = BatchesPerSecond;
        _sender.Send(_description, _description.Length);
        _counter.MeasurePeriod();
        _filter.SetSamplePeriod(_counter.PeriodS);
    }
}
