using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Slajpah;

/// <summary>Quaternions of any length, as the filter's states and their derivatives are.</summary>
internal static class Quaternions
{
    public static Vec3 Axis(int index) => index == 0 ? Vec3.UnitX : index == 1 ? Vec3.UnitY : Vec3.UnitZ;

    /// <summary>1, i, j or k.</summary>
    public static Quat Basis(int index) => index == 0 ? Quat.Identity : Pure(Axis(index - 1));

    public static Quat QuatAt(this ReadOnlySpan<double> state, int first) =>
        new(state[first], state[first + 1], state[first + 2], state[first + 3]);

    public static void Put(this Span<double> state, int first, Quat value) =>
        (state[first], state[first + 1], state[first + 2], state[first + 3]) = value;

    public static Quat Plus(this Quat q, Quat other, double scale) =>
        new(q.W + other.W * scale, q.X + other.X * scale, q.Y + other.Y * scale, q.Z + other.Z * scale);

    /// <summary>The rate of change of q at this angular rate.</summary>
    public static Quat Spun(this Quat q, Vec3 rateRadPerS) => q * Pure(rateRadPerS * 0.5);

    /// <summary>q v q*, which also scales v by the square of q's length.</summary>
    public static Vec3 Apply(this Quat q, Vec3 v) => q.ApplyChange(q, v) * 0.5;

    /// <summary>The derivative of <see cref="Apply"/> as q moves along <paramref name="change"/>.</summary>
    public static Vec3 ApplyChange(this Quat q, Quat change, Vec3 v)
    {
        Quat half = change * Pure(v) * q.Inverse;
        return new Vec3(half.X, half.Y, half.Z) * 2;
    }

    private static Quat Pure(Vec3 v) => new(0, v.X, v.Y, v.Z);
}
