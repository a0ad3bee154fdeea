using Sinew.Core.Records;
using Sinew.Node.SelfTest.Input;

namespace Sinew.Node.SelfTest.Rigs;

/// <summary>Holds quaternions and flags to the motion itself, so that any well-tuned filter passes.</summary>
internal sealed class OrientationCheck(Verdict verdict)
{
    public const int ToleranceDeg = 3;

    // Two unit quaternions a small angle apart differ by half that angle.
    private const float DegPerDistance = 2 * 180 / Trig.Pi;

    private readonly float[] _truth = new float[4];
    private float _worstSquaredDistance;
    private bool _sawMagnet;
    private bool _sawNoDoubt;

    public float WorstErrorDeg
    {
        get
        {
            float distance = 1;
            for (int i = 0; i < 30; i++)
            {
                distance = (distance + _worstSquaredDistance / distance) / 2;
            }

            return distance * DegPerDistance;
        }
    }

    public void Check(ImuBatch batch, int sample, long sampledUs)
    {
        CheckFlags(batch.Flags(sample), batch.AccelCounts(sample, 0), sampledUs);
        if (sampledUs < Script.SettledUs)
        {
            return;
        }

        float squaredDistance = SquaredDistance(batch, sample, sampledUs);
        if (_worstSquaredDistance < squaredDistance)
        {
            _worstSquaredDistance = squaredDistance;
        }

        const float Tolerance = ToleranceDeg / DegPerDistance;
        verdict.Expect(squaredDistance < Tolerance * Tolerance, "a quaternion is too far from the true orientation");
    }

    public void CheckFlagsSeen()
    {
        verdict.Expect(_sawMagnet, "the magnet was not flagged");
        verdict.Expect(_sawNoDoubt, "every sample was flagged");
    }

    private void CheckFlags(ImuSampleFlags flags, int accelXCounts, long sampledUs)
    {
        ImuSampleFlags clipping = accelXCounts is short.MaxValue or short.MinValue ? ImuSampleFlags.AccelClipped : 0;
        verdict.Expect(
            (flags & (ImuSampleFlags.AccelClipped | ImuSampleFlags.GyroClipped)) == clipping,
            "clipping is flagged wrongly");
        _sawNoDoubt |= flags == ImuSampleFlags.None;
        _sawMagnet |= (flags & ImuSampleFlags.MagneticDisturbance) != 0
            && sampledUs is >= Script.MagnetStartUs and < Script.MagnetEndUs;
    }

    /// <summary>To the nearer of the two quaternions for the truth. A wrong length counts too.</summary>
    private float SquaredDistance(ImuBatch batch, int sample, long sampledUs)
    {
        Motion.Orientation(sampledUs, _truth);
        float toSame = 0, toOpposite = 0;
        for (int i = 0; i < 4; i++)
        {
            float sent = batch.Quaternion(sample, i), truth = _truth[i];
            toSame += (sent - truth) * (sent - truth);
            toOpposite += (sent + truth) * (sent + truth);
        }

        return toSame < toOpposite ? toSame : toOpposite;
    }
}
