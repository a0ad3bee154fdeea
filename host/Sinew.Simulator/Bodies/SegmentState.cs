using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies;

/// <summary>A rigid segment's motion. Its origin is its upper joint centre; the pelvis's is between the hips.</summary>
internal readonly record struct SegmentState(
    Vec3 OriginWorldM,
    Quat ToWorld,
    Vec3 OriginAccelWorldMps2,
    Vec3 RateWorldRadPerS,
    Vec3 RateChangeWorldRadPerS2)
{
    /// <summary>Where a point of the segment is in the world.</summary>
    public Vec3 PositionAt(Vec3 pointInSegmentM) => OriginWorldM + ToWorld.Rotate(pointInSegmentM);

    /// <summary>The acceleration of a point of the segment, in the world frame and without gravity.</summary>
    public Vec3 AccelAt(Vec3 pointInSegmentM)
    {
        Vec3 armM = ToWorld.Rotate(pointInSegmentM);
        return OriginAccelWorldMps2
            + RateChangeWorldRadPerS2.Cross(armM)
            + RateWorldRadPerS.Cross(RateWorldRadPerS.Cross(armM));
    }
}
