using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;
using Sinew.Node.Imu;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Input;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Rigs;

internal delegate INode ImuNodeFactory(II2cBus bus, ImuCalibration calibration, IClock clock, IDatagramSender sender);

/// <summary>An IMU node put through the <see cref="Script"/>: its packets must hold what the chip gave.</summary>
public sealed class ImuRig : Rig
{
    internal readonly FakeIcm20948 Chip;
    internal readonly ImuCalibration Calibration;

    private readonly OrientationCheck _orientation;
    private int _samplesSent;
    private int _descriptions;
    private int _run;
    private long _sampleZeroUs;

    public ImuRig()
        : this(Stopwatch.Unused(), CreateNode)
    {
    }

    internal ImuRig(Stopwatch nodeWatch, ImuNodeFactory createNode)
        : base(nodeWatch, Script.EndUs)
    {
        Chip = new FakeIcm20948(Board, nodeWatch);
        Calibration = new ImuCalibration(Chip.Gyro.Calibration(), Chip.Accel.Calibration(), Chip.Mag.Calibration());
        ChipInfo = new Icm20948(Chip, Board).Info;
        Node = createNode(Chip, Calibration, Board, Board);
        _orientation = new OrientationCheck(Verdict);
    }

    public override int Samples => Chip.FramesRead;

    /// <summary>The furthest that a quaternion has been from the true orientation.</summary>
    public float WorstErrorDeg => _orientation.WorstErrorDeg;

    internal ChipInfo ChipInfo { get; }

    private protected override INode Node { get; }

    internal static INode CreateNode(II2cBus bus, ImuCalibration calibration, IClock clock, IDatagramSender sender) =>
        new ImuNode(Identity(), new Icm20948(bus, clock), calibration, clock, sender);

    private protected override void Check(Packet packet)
    {
        if (packet is ImuDescription description)
        {
            CheckDescription(description);
        }
        else if (packet is ImuBatch batch && batch.SampleCount == Chip.LastFrameCount)
        {
            CheckNumbering(batch);
            CheckCounts(batch);
            for (int sample = 0; sample < batch.SampleCount; sample++)
            {
                _orientation.Check(batch, sample, SampledUs(sample));
            }
        }
        else
        {
            Verdict.Expect(false, "a packet is not a batch of the frames just read");
        }
    }

    private protected override void EndRound(bool isLast)
    {
        HoldUp(Script.StallStartUs, Script.StallEndUs);
        HoldUp(Script.OverflowStartUs, Script.OverflowEndUs);
        if (isLast)
        {
            Verdict.Expect(_samplesSent == Samples && Samples > 1800, "samples are missing");
            Verdict.Expect(_descriptions >= 15, "the description is not sent once a second");
            _orientation.CheckFlagsSeen();
        }
    }

    private long SampledUs(int sample) => Chip.LastFramesUs + sample * Chip.PeriodUs;

    private void HoldUp(long startUs, long endUs)
    {
        if (Board.ElapsedUs >= startUs && Board.ElapsedUs < endUs)
        {
            Board.ElapsedUs = endUs;
        }
    }

    private void CheckDescription(ImuDescription description)
    {
        _descriptions++;
        ChipInfo chip = description.Chip;
        ImuCalibration calibration = description.Calibration;
        Verdict.Expect(
            chip.Identity == ChipInfo.Identity
            && chip.SamplePeriodS == ChipInfo.SamplePeriodS
            && chip.GyroRadPerSPerCount == ChipInfo.GyroRadPerSPerCount
            && chip.AccelMps2PerCount == ChipInfo.AccelMps2PerCount
            && chip.MagUtPerCount == ChipInfo.MagUtPerCount,
            "the description has the wrong chip");
        CheckTriad(calibration.Gyro, Calibration.Gyro);
        CheckTriad(calibration.Accel, Calibration.Accel);
        CheckTriad(calibration.Mag, Calibration.Mag);
    }

    private void CheckTriad(TriadCalibration sent, TriadCalibration expected)
    {
        float[] sentParameters = sent.Parameters(), parameters = expected.Parameters();
        for (int i = 0; i < parameters.Length; i++)
        {
            Verdict.Expect(sentParameters[i] == parameters[i], "the description has the wrong calibration");
        }
    }

    private void CheckNumbering(ImuBatch batch)
    {
        int run = SampledUs(0) < Script.OverflowStartUs ? 0 : 1;
        Verdict.Expect(batch.Run == run, "the run must change when the FIFO overflows, and only then");
        if (_samplesSent == 0)
        {
            _sampleZeroUs = SampledUs(0);
        }

        // Across an overflow the node can only estimate how many samples it lost.
        long excess = batch.FirstSample - (SampledUs(0) - _sampleZeroUs) / Chip.PeriodUs;
        Verdict.Expect(run == _run ? excess == 0 : excess is >= -2 and <= 2, "samples are numbered wrongly");
        _sampleZeroUs -= excess * Chip.PeriodUs;
        _samplesSent += batch.SampleCount;
        _run = run;

        long lateUs = batch.SampledByUs - FakeBoard.StartUs - SampledUs(batch.SampleCount - 1);
        Verdict.Expect(lateUs >= 0 && lateUs < Chip.PeriodUs, "a batch's clock is wrong");
    }

    private void CheckCounts(ImuBatch batch)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Verdict.Expect(
                batch.HasMagnetometer && batch.MagCounts(axis) == Chip.LastField[axis],
                "a magnetometer reading is missing or wrong");
            for (int sample = 0; sample < batch.SampleCount; sample++)
            {
                Verdict.Expect(
                    batch.AccelCounts(sample, axis) == Chip.LastFrames[6 * sample + axis]
                    && batch.GyroCounts(sample, axis) == Chip.LastFrames[6 * sample + 3 + axis],
                    "raw counts are wrong");
            }
        }
    }
}
