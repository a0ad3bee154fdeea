using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

/// <summary>A segment at one instant.</summary>
/// <param name="OriginM">Its joint centre from the pelvis's origin, along the world's axes.</param>
internal readonly record struct SegmentState(Segment Segment, RigidMotion Motion, Vec3 OriginM)
{
    public Vec3 PlaceOf(Vec3 pointInSegmentM) => OriginM + Motion.ToWorld.Rotate(pointInSegmentM);
}

/// <summary>A leg at one instant.</summary>
/// <param name="Segments">Thigh, shank and foot.</param>
/// <param name="PressureCentreM">In the foot's frame; under the ankle when there is no contact.</param>
internal sealed record LegState(SegmentState[] Segments, SoleLoad Sole, Vec3 PressureCentreM)
{
    public SegmentState Thigh => Segments[0];

    public SegmentState Foot => Segments[^1];

    /// <summary>Zero in swing, and NaN without an insole.</summary>
    public double VerticalForceN => Sole.IsInContact || double.IsNaN(Sole.ForceN) ? Sole.ForceN : 0;
}
