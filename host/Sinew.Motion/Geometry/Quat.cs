using System.Runtime.CompilerServices;

namespace Sinew.Motion.Geometry;

/// <summary>A rotation as a unit Hamilton quaternion. <c>a * b</c> applies b first.</summary>
public readonly record struct Quat(double W, double X, double Y, double Z)
{
    public static Quat Identity => new(1, 0, 0, 0);

    /// <summary>An orientation that is not known.</summary>
    public static Quat NaN => new(double.NaN, double.NaN, double.NaN, double.NaN);

    public bool IsFinite => double.IsFinite(W + X + Y + Z);

    public Quat Inverse => new(W, -X, -Y, -Z);

    /// <summary>The size of the rotation, from 0 to pi.</summary>
    public double AngleRad => 2 * Math.Atan2(Vector.Length, Math.Abs(W));

    private Vec3 Vector => new(X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quat operator *(Quat a, Quat b) => new(
        a.W * b.W - a.X * b.X - a.Y * b.Y - a.Z * b.Z,
        a.W * b.X + a.X * b.W + a.Y * b.Z - a.Z * b.Y,
        a.W * b.Y - a.X * b.Z + a.Y * b.W + a.Z * b.X,
        a.W * b.Z + a.X * b.Y - a.Y * b.X + a.Z * b.W);

    public static Quat AboutX(double angleRad) => new(Math.Cos(angleRad / 2), Math.Sin(angleRad / 2), 0, 0);

    public static Quat AboutY(double angleRad) => new(Math.Cos(angleRad / 2), 0, Math.Sin(angleRad / 2), 0);

    public static Quat AboutZ(double angleRad) => new(Math.Cos(angleRad / 2), 0, 0, Math.Sin(angleRad / 2));

    public static Quat FromRotationVector(Vec3 rotationRad)
    {
        double square = rotationRad.LengthSquared, cosine, sinePerRad;
        if (square < 0.02)
        {
            // As exact as the functions themselves, for the small turns that most are.
            cosine = 1
                - square * (1.0 / 8 - square * (1.0 / 384 - square * (1.0 / 46_080 - square * (1.0 / 10_321_920))));
            sinePerRad = 0.5 - square * (1.0 / 48 - square * (1.0 / 3840 - square * (1.0 / 645_120)));
        }
        else
        {
            double angleRad = Math.Sqrt(square);
            (cosine, sinePerRad) = (Math.Cos(angleRad / 2), Math.Sin(angleRad / 2) / angleRad);
        }

        return new(cosine, rotationRad.X * sinePerRad, rotationRad.Y * sinePerRad, rotationRad.Z * sinePerRad);
    }

    /// <summary>The rotation that takes the unit axes to these three, which are orthonormal and right-handed.</summary>
    public static Quat FromAxes(Vec3 x, Vec3 y, Vec3 z)
    {
        // Each candidate is the quaternion times one of its own components: take one that is far from zero.
        Quat scaled = x.X + y.Y + z.Z > 0 ? new(1 + x.X + y.Y + z.Z, y.Z - z.Y, z.X - x.Z, x.Y - y.X)
            : x.X >= y.Y && x.X >= z.Z ? new(y.Z - z.Y, 1 + x.X - y.Y - z.Z, y.X + x.Y, z.X + x.Z)
            : y.Y >= z.Z ? new(z.X - x.Z, y.X + x.Y, 1 - x.X + y.Y - z.Z, z.Y + y.Z)
            : new(x.Y - y.X, z.X + x.Z, z.Y + y.Z, 1 - x.X - y.Y + z.Z);
        return scaled.Normalized();
    }

    /// <summary>Turns at a steady rate, the short way round.</summary>
    public static Quat Slerp(Quat from, Quat to, double fraction)
    {
        Quat turn = from.Inverse * to;
        double squareSine = turn.Vector.LengthSquared;
        if (!(squareSine < 0.004))
        {
            return from * FromRotationVector(turn.ToRotationVector() * fraction);
        }

        // From one sample to the next the turn is small, and series are exact to 1e-13 at a fraction of the cost.
        double anglePerSine = 1
            + squareSine * (1.0 / 6 + squareSine * (3.0 / 40 + squareSine * (5.0 / 112 + squareSine * (35.0 / 1152))));
        return from * FromRotationVector(turn.Vector * (Math.CopySign(2, turn.W) * anglePerSine * fraction));
    }

    public Vec3 ToRotationVector()
    {
        double sine = Vector.Length;
        double scale = sine < 1e-8 ? 2 : AngleRad / sine;
        return Vector * (W < 0 ? -scale : scale);
    }

    public Quat Normalized()
    {
        double scale = 1 / Math.Sqrt(W * W + X * X + Y * Y + Z * Z);
        return new(W * scale, X * scale, Y * scale, Z * scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Rotate(Vec3 v)
    {
        // Written out, as this is the host's most frequent call.
        double x = 2 * (Y * v.Z - Z * v.Y), y = 2 * (Z * v.X - X * v.Z), z = 2 * (X * v.Y - Y * v.X);
        return new(v.X + W * x + (Y * z - Z * y), v.Y + W * y + (Z * x - X * z), v.Z + W * z + (X * y - Y * x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 RotateBack(Vec3 v) => Inverse.Rotate(v);

    public override string ToString() => FormattableString.Invariant($"({W:G6}, {X:G6}, {Y:G6}, {Z:G6})");
}
