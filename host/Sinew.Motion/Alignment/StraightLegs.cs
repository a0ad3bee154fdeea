using MathNet.Numerics.Statistics;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>
/// Pitches the thighs and shanks of a pose that was taken from movement to where they would be in a stand. No instant
/// of a step will do for that: while the leg is upright, its knee is bent.
/// </summary>
internal sealed class StraightLegs(CoarseBody body, IReadOnlyDictionary<Segment, JointFit> joints, NeutralPose rough)
{
    // Not the very least bend, which one jolt could set.
    private const double StraightestShareOfRows = 0.02;

    // A moving knee stops a little short of where it is in a stand.
    private const double StraightestKneeRad = 3 * Math.PI / 180;

    // Outside these, two joint centres cannot be the ends of a thigh or shank.
    private const double ShortestBoneM = 0.2;
    private const double LongestBoneM = 0.65;

    public NeutralPose Pose()
    {
        Dictionary<Segment, Quat> toWorld = new(rough.SensorToWorld);
        foreach (Segment shank in joints.Keys.Union(body.UnfeltJoints)
            .Where(child => child.Part == BodyPart.Shank && body.IsEnough(body.Steps)))
        {
            if (SwingOf(shank) is not { } lower || SwingOf(shank.Parent()) is not { } upper)
            {
                continue;
            }

            upper = !joints.ContainsKey(shank) || AreAlike(upper, lower) ? upper : upper.Reversed();
            (double thighRad, double shankRad) = Pitches(upper, lower);
            if (double.IsFinite(thighRad + shankRad))
            {
                toWorld[upper.Segment] = upper.Pitched(thighRad);
                toWorld[lower.Segment] = lower.Pitched(shankRad);
            }
        }

        return rough with { SensorToWorld = toWorld };
    }

    /// <summary>In steps the mean is the safer start: without a foot, the rough pose may be far from upright.</summary>
    private Swing? SwingOf(Segment segment)
    {
        RigidMotion[] steps = body.MotionOf(segment, body.Steps);
        Quat start = body.IsStepping ? NeutralPose.Level(steps) : rough.SensorToWorld[segment];
        return FlexionAxis.Find(segment.Part, steps, start.RotateBack(Vec3.UnitZ), below: null) is { } axis
            ? new Swing(segment, start, axis)
            : null;
    }

    /// <summary>Whether both axes point to the same side, once the knee has brought them to one heading.</summary>
    private bool AreAlike(Swing upper, Swing lower)
    {
        Vec3 Left(Swing swing, int row) => body.Sensors[swing.Segment].Motion[row].ToWorld.Rotate(swing.Axis.Left);
        Quat Turn(int row) => Quat.AboutZ(joints[lower.Segment].Heading.At(body.TimeS[row]));
        return body.Steps.Select(row => Left(upper, row).Dot(Turn(row).Rotate(Left(lower, row))))
            .Where(double.IsFinite).Sum() >= 0;
    }

    /// <summary>
    /// From the start to the stand. Soft tissue bends the thigh's line, a flexing foot the shank's, and not every knee
    /// straightens. So each segment also heeds what the other's line says through the knee; the bony shank less so.
    /// </summary>
    private (double ThighRad, double ShankRad) Pitches(Swing upper, Swing lower)
    {
        double kneeRad = lower.Axis.PitchRad.Zip(upper.Axis.PitchRad, (below, above) => below - above)
            .Where(double.IsFinite).Quantile(StraightestShareOfRows) - StraightestKneeRad;
        double? thighLineRad = LinePitchRad(upper, lower.Segment);
        double? shankLineRad = LinePitchRad(lower, lower.Segment with { Part = BodyPart.Foot });
        double ownRad = shankLineRad ?? (thighLineRad + kneeRad) ?? kneeRad / 2;
        double byThighRad = (thighLineRad + kneeRad) ?? ownRad;
        return ((ownRad + byThighRad) / 2 - kneeRad, (2 * ownRad + byThighRad) / 3);
    }

    /// <summary>
    /// The pitch at which the centres of a segment's two joints are in one vertical; null unless both are known.
    /// Sideways the line is of no use, since a hinge's centre may be anywhere on its axis.
    /// </summary>
    private double? LinePitchRad(Swing swing, Segment child)
    {
        if (!joints.TryGetValue(child, out JointFit? below) || !joints.TryGetValue(swing.Segment, out JointFit? above))
        {
            return null;
        }

        (Vec3 lineM, Vec3 up) = (below.Arms.UpperM - above.Arms.LowerM, swing.Start.RotateBack(Vec3.UnitZ));
        return lineM.Dot(up) is > ShortestBoneM and < LongestBoneM
            ? Math.Atan2(-lineM.Dot(swing.Axis.Left.Cross(up)), lineM.Dot(up))
            : null;
    }

    /// <param name="Start">The sensor's orientation that the axis's pitches count from.</param>
    private sealed record Swing(Segment Segment, Quat Start, FlexionAxis Axis)
    {
        public Swing Reversed() => this with { Axis = Axis.Reversed() };

        public Quat Pitched(double pitchRad) => Start * Quat.FromRotationVector(Axis.Left * pitchRad);
    }
}
