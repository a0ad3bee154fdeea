using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>
/// The true joint angles and loads. A joint supplies whatever the segments below it need and the ground does not
/// give: a direct sum, which shares no code with the analysis that it is there to judge.
/// </summary>
internal static class Joints
{
    public static LegTruth Of(Skeleton skeleton, SegmentState[] segments, Side side, GroundLoad ground)
    {
        // A positive turn about y swings a segment's lower end backwards: it flexes a knee and extends a hip.
        return new(
            Hip: Joint(Skeleton.Pelvis, Skeleton.Thigh(side), flexionSign: -1),
            Knee: Joint(Skeleton.Thigh(side), Skeleton.Shank(side), flexionSign: 1),
            Ankle: Joint(Skeleton.Shank(side), Skeleton.Foot(side), flexionSign: -1));

        JointTruth Joint(int upper, int lower, int flexionSign)
        {
            var signs = new Vec3(flexionSign, -side.OutwardSign(), -side.OutwardSign());
            Quat upperToWorld = segments[upper].ToWorld;
            Wrench load = skeleton.Demand(segments, lower, Skeleton.Foot(side)) - Wrench.Of(ground);
            Vec3 momentNm = upperToWorld.RotateBack(load.MomentAbout(segments[lower].OriginWorldM));
            return new(
                CardanYxzDeg(upperToWorld.Inverse * segments[lower].ToWorld).Scaled(signs),
                load.ForceN,
                new Vec3(momentNm.Y, momentNm.X, momentNm.Z).Scaled(signs));
        }
    }

    private static Vec3 CardanYxzDeg(Quat rotation)
    {
        Vec3 lastColumn = rotation.Rotate(Vec3.UnitZ);
        Vec3 middleRow = rotation.RotateBack(Vec3.UnitY);
        return double.RadiansToDegrees(1) * new Vec3(
            Math.Atan2(lastColumn.X, lastColumn.Z), Math.Asin(-lastColumn.Y), Math.Atan2(middleRow.X, middleRow.Y));
    }
}
