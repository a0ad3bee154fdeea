using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

internal static class JointAngles
{
    /// <summary>
    /// Cardan angles about y, x and z in turn: flexion about the upper segment's axis, rotation about the lower one's,
    /// and adduction between them (Grood and Suntay 1983).
    /// </summary>
    public static Vec3 InDegrees(Segment lower, Quat upperToWorld, Quat lowerToWorld)
    {
        Quat joint = upperToWorld.Inverse * lowerToWorld;
        Vec3 lowerZ = joint.Rotate(Vec3.UnitZ);
        Vec3 upperY = joint.RotateBack(Vec3.UnitY);
        var aboutAxesRad = new Vec3(
            Math.Asin(Math.Clamp(-lowerZ.Y, -1, 1)), Math.Atan2(lowerZ.X, lowerZ.Z), Math.Atan2(upperY.X, upperY.Y));
        return Anatomical(lower, aboutAxesRad * (180 / Math.PI));
    }

    /// <summary>
    /// Turns amounts about x, y and z into flexion, adduction and internal rotation. The last two mirror between the
    /// sides, so a limb without a side has none.
    /// </summary>
    public static Vec3 Anatomical(Segment lower, Vec3 aboutAxes)
    {
        if (lower.Part is BodyPart.Trunk or BodyPart.Head)
        {
            return new Vec3(aboutAxes.Y, aboutAxes.X, aboutAxes.Z);
        }

        double inward = lower.Side == Side.None ? double.NaN : -lower.Side.OutwardSign();
        return new Vec3(
            lower.Part == BodyPart.Shank ? aboutAxes.Y : -aboutAxes.Y, inward * aboutAxes.X, inward * aboutAxes.Z);
    }
}
