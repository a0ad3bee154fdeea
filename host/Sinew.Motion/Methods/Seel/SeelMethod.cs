using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Seel;

/// <summary>Seel, Raisch and Schauer's (2014) knee and ankle flexion, from gyros and accelerometers alone.</summary>
internal sealed class SeelMethod : IChainMethod
{
    public string Name => "seel";

    public ChainResult Run(ChainStudy study) => JointByJoint.Run(
        study,
        [BodyPart.Shank, BodyPart.Foot],
        "The method seel gives only knee flexion and ankle dorsiflexion.",
        (lower, rows) => Solve(lower, rows, study.Alignment?.Mountings));

    private static JointResult Solve(Segment lower, JointRows rows, IReadOnlyDictionary<Segment, Mounting>? mountings)
    {
        if (!rows.Upper.Zip(rows.Lower).Any(row => (row.First.ForceMps2 + row.Second.ForceMps2).IsFinite))
        {
            return JointResult.Refused(lower, "it needs the readings of an accelerometer on each side");
        }

        rows = rows.WithGyrosZeroed();
        if (Hinge.Find(rows, out string advice) is not { } hinge)
        {
            return JointResult.Refused(lower, advice);
        }

        if (mountings?.GetValueOrDefault(lower.Parent())?.SegmentToSensor is not { } upperToSensor
            || mountings.GetValueOrDefault(lower)?.SegmentToSensor is not { } lowerToSensor)
        {
            return JointResult.Refused(lower, "its zero and sign are not known; stand still, then walk a few steps");
        }

        // The source leaves these two to the user: which end of the axis is left, and which angle is zero.
        double leftward = upperToSensor.RotateBack(hinge.Axis.Upper).Y + lowerToSensor.RotateBack(hinge.Axis.Lower).Y;
        double toDegreesAboutLeft = -Math.CopySign(180 / Math.PI, leftward);
        var angle = new HingeAngle(hinge, upperToSensor.Rotate(Vec3.UnitZ), lowerToSensor.Rotate(Vec3.UnitZ));
        double[] flexionDeg = Array.ConvertAll(
            angle.FusedRad(HingeSample.From(rows)),
            rad => JointAngles.Anatomical(lower, Vec3.UnitY * (rad * toDegreesAboutLeft)).X);
        return new JointResult([new(JointNames.Angles(lower)[0], flexionDeg)]);
    }
}
