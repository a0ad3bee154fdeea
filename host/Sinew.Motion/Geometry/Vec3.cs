using System.Runtime.CompilerServices;

namespace Sinew.Motion.Geometry;

public readonly record struct Vec3(double X, double Y, double Z)
{
    public static Vec3 Zero => default;

    public static Vec3 UnitX => new(1, 0, 0);

    public static Vec3 UnitY => new(0, 1, 0);

    public static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>A reading that is absent.</summary>
    public static Vec3 NaN => new(double.NaN, double.NaN, double.NaN);

    public double LengthSquared => X * X + Y * Y + Z * Z;

    public double Length => Math.Sqrt(LengthSquared);

    public bool IsFinite => double.IsFinite(X + Y + Z);

    public double this[int axis] => axis switch
    {
        0 => X,
        1 => Y,
        2 => Z,
        _ => throw new ArgumentOutOfRangeException(nameof(axis)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Vec3 a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double scale, Vec3 a) => a * scale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator /(Vec3 a, double divisor) => a * (1 / divisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Lerp(Vec3 from, Vec3 to, double fraction) => from + (to - from) * fraction;

    /// <summary>Of those that are known.</summary>
    internal static Vec3 Sum(IEnumerable<Vec3> vectors) =>
        vectors.Where(vector => vector.IsFinite).Aggregate(Zero, (sum, vector) => sum + vector);

    /// <summary>From 0 to π, and accurate near both ends, where an arc cosine is not.</summary>
    internal static double AngleRad(Vec3 a, Vec3 b) => Math.Atan2(a.Cross(b).Length, a.Dot(b));

    internal static double AngleDeg(Vec3 a, Vec3 b) => double.RadiansToDegrees(AngleRad(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Vec3 Normalized() => this / Length;

    /// <summary>The part of this vector that lies across <paramref name="unitAxis"/>.</summary>
    internal Vec3 Across(Vec3 unitAxis) => this - unitAxis * Dot(unitAxis);

    /// <summary>The product axis by axis, which is how a diagonal matrix acts.</summary>
    internal Vec3 Scaled(Vec3 scales) => new(X * scales.X, Y * scales.Y, Z * scales.Z);

    public override string ToString() => FormattableString.Invariant($"({X:G6}, {Y:G6}, {Z:G6})");
}
