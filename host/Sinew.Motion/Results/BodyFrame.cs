using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>The chain at one instant. What is not known is NaN.</summary>
/// <param name="Segments">Each after its parent.</param>
internal sealed record BodyFrame(
    double TimeS, IReadOnlyList<SegmentFrame> Segments, IReadOnlyList<GroundFrame> Grounds, SampleFlags Flags)
{
    /// <summary>All NaN for a segment that the chain lacks.</summary>
    public SegmentFrame this[Segment segment] => Segments.FirstOrDefault(
        each => each.Segment == segment, new SegmentFrame(segment, Vec3.NaN, Quat.NaN, Vec3.NaN, Vec3.NaN, Vec3.NaN));
}

/// <summary>A segment, and the joint between it and its parent.</summary>
/// <param name="OriginM">That joint's centre in the world; for the pelvis, midway between the hips.</param>
/// <param name="AnglesDeg">In the order of <see cref="JointNames.Angles"/>.</param>
/// <param name="ForceN">Of the parent on this segment, in the world.</param>
/// <param name="MomentNm">Internal, on the parent's axes, ordered and signed as the angles are.</param>
/// <param name="PowerW">Of that moment; positive where the joint does work.</param>
internal readonly record struct SegmentFrame(
    Segment Segment, Vec3 OriginM, Quat ToWorld, Vec3 AnglesDeg, Vec3 ForceN, Vec3 MomentNm,
    double PowerW = double.NaN);

/// <param name="ForceN">On the foot, in the world.</param>
/// <param name="CentreM">The centre of pressure in the world.</param>
/// <param name="CentreForwardM">The same along the sole, from the heel's rear edge.</param>
internal readonly record struct GroundFrame(
    Side Side, Vec3 ForceN, Vec3 CentreM, double CentreForwardM, double CentreLeftM);
