using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>How one sensor sits on its segment.</summary>
/// <param name="Heading">
/// The turn about the vertical from this sensor's world to the one that the body shares.
/// </param>
/// <param name="RotationZeroDeg">The rotation of the joint above that counts as none.</param>
internal sealed record Mounting(Quat SegmentToSensor, HeadingTrack Heading, double RotationZeroDeg = 0)
{
    /// <summary>The segment's motion in the body's world, with the specific force that of the sensor's place.</summary>
    public RigidMotion MotionAt(OrientedSensor? sensor, double atS) =>
        (sensor?.At(atS) ?? RigidMotion.Absent with { Flags = SampleFlags.Gap }).InFrame(SegmentToSensor)
            .Headed(Heading.At(atS));
}

/// <summary>How the sensors sit on the body.</summary>
/// <param name="Arms">For each joint, by the segment below it, in the frames of the two segments.</param>
/// <param name="LeftOut">Sensors that could not be aligned, and why.</param>
internal sealed record BodyAlignment(
    NeutralStand Stand,
    IReadOnlyDictionary<Segment, Mounting> Mountings,
    IReadOnlyDictionary<Segment, LeverArms> Arms,
    IReadOnlyDictionary<Segment, string> LeftOut)
{
    /// <summary>The joints as fitted, in the sensors' own frames, for following their headings further.</summary>
    public IReadOnlyDictionary<Segment, JointFit> Joints { get; init; } = new Dictionary<Segment, JointFit>();

    /// <summary>Sensors that seem to be worn somewhere else than their names say.</summary>
    public IReadOnlyList<Swap> Swaps { get; init; } = [];

    /// <summary>What a reader of the results should know of it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>From the segment's origin, in its frame. NaN if it has no neighbour to find a joint with.</summary>
    public Vec3 SensorPositionM(Segment segment, Anthropometry sizes)
    {
        if (Arms.TryGetValue(segment, out LeverArms? own))
        {
            return own.LowerM;
        }

        Vec3[] estimatesM = [.. Arms
            .Where(joint => joint.Key.Parent() == segment)
            .Select(joint => sizes.JointInParentM(joint.Key) + joint.Value.UpperM)];
        return estimatesM.Aggregate(Vec3.Zero, (sum, estimate) => sum + estimate) / estimatesM.Length;
    }

    /// <summary>The same alignment, with the headings followed on through later movement.</summary>
    public BodyAlignment Followed(CoarseBody later)
    {
        Dictionary<Segment, JointFit> joints = new(Joints);
        Dictionary<Segment, Mounting> mountings = new(Mountings);
        double nowS = later.TimeS[^1];
        foreach (Segment child in BodyTree.JointsAmong(Mountings.Keys))
        {
            double changeRad = mountings[child.Parent()].Heading.At(nowS) - Mountings[child.Parent()].Heading.At(nowS);
            if (Joints.TryGetValue(child, out JointFit? joint)
                && later.Sensors.TryGetValue(child.Parent(), out CoarseSensor? upper)
                && later.Sensors.TryGetValue(child, out CoarseSensor? lower))
            {
                joints[child] = joint with { Heading = RelativeHeading.Track(upper, lower, joint.Arms, joint.Heading) };
                changeRad += joints[child].Heading.At(nowS) - joint.Heading.At(nowS);
            }

            var heading = HeadingTrack.Constant(Mountings[child].Heading.At(nowS) + changeRad);
            mountings[child] = Mountings[child] with { Heading = heading };
        }

        return this with { Joints = joints, Mountings = mountings };
    }

    /// <summary>
    /// From hip to ankle, as the joint centres show it; null without a whole leg whose knee they fit.
    /// </summary>
    public double? LegLengthM() => Enum.GetValues<Side>()
        .Where(side => Legs.Of(side).All(Arms.ContainsKey) && !Notes.Contains(AlignmentNotes.KneeAsHinge))
        .Average(
            side => (double?)Legs.Of(side).Skip(1).Sum(joint => Arms[joint].UpperM.Z - Arms[joint.Parent()].LowerM.Z));
}
