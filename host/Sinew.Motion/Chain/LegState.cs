using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

/// <summary>A segment at one instant.</summary>
/// <param name="OriginM">Its joint centre along the world's axes, from a point that all segments share.</param>
/// <param name="InParentM">The same point in its parent's frame.</param>
/// <param name="RotationZeroDeg">The rotation of its joint that counts as none.</param>
internal readonly record struct SegmentState(
    Segment Segment, RigidMotion Motion, Vec3 OriginM, Vec3 InParentM, double RotationZeroDeg = 0)
{
    public Vec3 PlaceOf(Vec3 pointInSegmentM) => OriginM + Motion.ToWorld.Rotate(pointInSegmentM);
}

/// <summary>A leg at one instant.</summary>
/// <param name="Segments">Thigh, shank and foot.</param>
/// <param name="PressureCentreM">In the foot's frame; at the ankle when there is no contact.</param>
internal sealed record LegState(SegmentState[] Segments, SoleLoad Sole, Vec3 PressureCentreM)
{
    /// <summary>What a force plate adds to the vertical load; null for an insole.</summary>
    public PlateLoad? Plate { get; init; }

    public ref readonly SegmentState Thigh => ref Segments[0];

    public ref readonly SegmentState Foot => ref Segments[^1];

    /// <summary>Zero in swing, and NaN where nothing measures it.</summary>
    public double VerticalForceN => Sole.IsInContact || double.IsNaN(Sole.ForceN) ? Sole.ForceN : 0;

    /// <summary>Its horizontal part is NaN unless a force plate measures it.</summary>
    public Vec3 MeasuredForceN => Plate?.ForceN ?? Vec3.NaN with { Z = VerticalForceN };

    public Vec3 FreeMomentNm => Sole.IsInContact && Plate?.FreeMomentNm is { IsFinite: true } given ? given : Vec3.Zero;

    public static LegState OnSole(SegmentState[] segments, SoleLoad sole, Anthropometry sizes) =>
        new(segments, sole, sole.IsInContact ? sizes.SolePointM(sole.CentreForwardM, sole.CentreLeftM) : Vec3.Zero);
}
