using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation;

/// <summary>The two turns that take a frame to east-north-up, given what is up and where the field points.</summary>
internal static class Upright
{
    /// <summary>The turn about a level axis that makes a vector point up, as a rotation vector.</summary>
    public static Vec3 Levelling(Vec3 up)
    {
        double level = Math.Sqrt(up.X * up.X + up.Y * up.Y);
        return level > 1e-100
            ? new Vec3(up.Y, -up.X, 0) * (Math.Atan2(level, up.Z) / level)
            : new Vec3(up.Z < 0 ? Math.PI : 0, 0, 0);
    }

    /// <summary>The turn about the vertical that brings a levelled field to north.</summary>
    public static double BearingRad(Vec3 field) => Math.Atan2(field.X, field.Y);
}
