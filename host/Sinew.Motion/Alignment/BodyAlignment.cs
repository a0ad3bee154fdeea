using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>How one sensor sits on its segment.</summary>
/// <param name="Heading">
/// The turn about the vertical from this sensor's world to the one that the body shares.
/// </param>
internal sealed record Mounting(Quat SegmentToSensor, HeadingTrack Heading);

/// <summary>How the sensors sit on the body.</summary>
/// <param name="Arms">For each joint, by the segment below it, in the frames of the two segments.</param>
/// <param name="LeftOut">Sensors that could not be aligned, and why.</param>
internal sealed record BodyAlignment(
    NeutralStand Stand,
    IReadOnlyDictionary<Segment, Mounting> Mountings,
    IReadOnlyDictionary<Segment, LeverArms> Arms,
    IReadOnlyDictionary<Segment, string> LeftOut)
{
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

    /// <summary>From hip to ankle, as the joint centres show it; null without a whole leg.</summary>
    public double? LegLengthM() => Enum.GetValues<Side>()
        .Where(side => Legs.Of(side).All(Arms.ContainsKey))
        .Average(
            side => (double?)Legs.Of(side).Skip(1).Sum(joint => Arms[joint].UpperM.Z - Arms[joint.Parent()].LowerM.Z));
}
