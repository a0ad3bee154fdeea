using Sinew.Motion.Geometry;
using Complex = System.Numerics.Complex;

namespace Sinew.Motion.Methods.Seel;

/// <summary>The plane across a hinge's axis, in one sensor's frame, with its vectors as complex numbers.</summary>
internal readonly record struct JointPlane(Vec3 X, Vec3 Y)
{
    /// <param name="zero">A direction that gets the phase 0.</param>
    public static JointPlane Across(Vec3 axis, Vec3 zero)
    {
        Vec3 x = zero.Across(axis).Normalized();
        return new(x, axis.Cross(x));
    }

    /// <summary>For uses in which a constant phase does not matter.</summary>
    public static JointPlane Any(Vec3 axis) => Across(axis, Math.Abs(axis.X) < 0.5 ? Vec3.UnitX : Vec3.UnitY);

    public Complex Of(Vec3 vector) => new(vector.Dot(X), vector.Dot(Y));
}
