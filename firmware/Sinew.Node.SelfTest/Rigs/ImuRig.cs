using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Node.Chips;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Input;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Rigs;

/// <summary>An IMU node put through the <see cref="Script"/>: its packets must hold what the chip gave.</summary>
public sealed class ImuRig : Rig
{
    internal readonly FakeIcm20948 Chip;
    internal readonly ImuCalibration Calibration;

    private readonly OrientationCheck _orientation;
    private readonly float[] _parameters;
    private int _samplesSent;
    private int _lossCount;
    private int _run;
    private long _sampleZeroUs;

    public ImuRig()
        : this(Stopwatch.Unused(), RealNode)
    {
    }

    internal ImuRig(Stopwatch nodeWatch, NodeFactory createNode)
        : base(nodeWatch, Script.EndUs)
    {
        Chip = new FakeIcm20948(Board, nodeWatch);
        _parameters = Chip.Parameters();
        Calibration = ImuCalibration.From(_parameters);
        ChipInfo = new Icm20948(Chip, Board).Info;
        Board.Bus = Chip;
        Node = Boot(createNode, cellCount: 0, _parameters);
        _orientation = new OrientationCheck(Verdict);
    }

    public override int Samples => Chip.FramesRead;

    /// <summary>The furthest that a quaternion has been from the true orientation.</summary>
    public float WorstErrorDeg => _orientation.WorstErrorDeg;

    internal ChipInfo ChipInfo { get; }

    private protected override INode Node { get; }

    private protected override void Check(NodeRecord record)
    {
        if (record is NodeDescription description)
        {
            CheckDescription(description);
        }
        else if (record is Loss loss)
        {
            _lossCount++;
            Verdict.Expect(loss.FirstSample == _samplesSent && loss.Cause == ChipFault.FifoOverflow, "a loss is wrong");
        }
        else if (record is ImuBatch batch && batch.SampleCount == Chip.LastFrameCount)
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
            Verdict.Expect(_lossCount == 1, "the overflow is not reported");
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

    private void CheckDescription(NodeDescription description)
    {
        Verdict.Expect(
            description.Chip is { } chip
            && chip.Identity == ChipInfo.Identity
            && chip.SamplePeriodS == ChipInfo.SamplePeriodS
            && chip.GyroRadPerSPerCount == ChipInfo.GyroRadPerSPerCount
            && chip.AccelMps2PerCount == ChipInfo.AccelMps2PerCount
            && chip.MagUtPerCount == ChipInfo.MagUtPerCount,
            "the description has the wrong chip");
        float[] sent = description.Calibration;
        for (int i = 0; i < _parameters.Length; i++)
        {
            Verdict.Expect(i < sent.Length && sent[i] == _parameters[i], "the description has the wrong calibration");
        }
    }

    private void CheckNumbering(ImuBatch batch)
    {
        int run = SampledUs(0) < Script.OverflowStartUs ? 0 : 1;
        Verdict.Expect(batch.Run == run, "the run must change when the FIFO overflows, and only then");
        if (_samplesSent == 0)
        {
            // Those taken before the host answered are not sent live.
            _samplesSent = Samples - batch.SampleCount;
            _sampleZeroUs = SampledUs(0) - _samplesSent * Chip.PeriodUs;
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
