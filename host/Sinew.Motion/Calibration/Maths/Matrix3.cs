using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Maths;

/// <summary>A 3 × 3 matrix by its rows, for the loops over samples where a general matrix would allocate.</summary>
internal readonly record struct Matrix3(Vec3 RowX, Vec3 RowY, Vec3 RowZ)
{
    public static Matrix3 Identity => new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ);

    public double Determinant => RowX.Dot(RowY.Cross(RowZ));

    public Matrix3 Transposed => FromColumns(RowX, RowY, RowZ);

    /// <summary>Not finite for a singular matrix.</summary>
    public Matrix3 Inverse => FromColumns(RowY.Cross(RowZ), RowZ.Cross(RowX), RowX.Cross(RowY)) * (1 / Determinant);

    /// <summary>Row by row.</summary>
    public double[] Entries => [RowX.X, RowX.Y, RowX.Z, RowY.X, RowY.Y, RowY.Z, RowZ.X, RowZ.Y, RowZ.Z];

    /// <summary>The most that an entry differs from the identity's.</summary>
    public double OffIdentity => (this + Identity * -1).Entries.Max(Math.Abs);

    public Vec3 this[int row] => row == 0 ? RowX : row == 1 ? RowY : RowZ;

    public static Vec3 operator *(Matrix3 a, Vec3 v) => new(a.RowX.Dot(v), a.RowY.Dot(v), a.RowZ.Dot(v));

    public static Matrix3 operator *(Matrix3 a, double scale) => new(a.RowX * scale, a.RowY * scale, a.RowZ * scale);

    public static Matrix3 operator +(Matrix3 a, Matrix3 b) => new(a.RowX + b.RowX, a.RowY + b.RowY, a.RowZ + b.RowZ);

    public static Matrix3 operator *(Matrix3 a, Matrix3 b) =>
        new(b.Transposed * a.RowX, b.Transposed * a.RowY, b.Transposed * a.RowZ);

    public static Matrix3 FromColumns(Vec3 x, Vec3 y, Vec3 z) =>
        new(new(x.X, y.X, z.X), new(x.Y, y.Y, z.Y), new(x.Z, y.Z, z.Z));

    /// <summary>From the first nine numbers, row by row.</summary>
    public static Matrix3 FromEntries(IReadOnlyList<double> e) =>
        new(new(e[0], e[1], e[2]), new(e[3], e[4], e[5]), new(e[6], e[7], e[8]));

    public static Matrix3 Of(Quat rotation) =>
        FromColumns(rotation.Rotate(Vec3.UnitX), rotation.Rotate(Vec3.UnitY), rotation.Rotate(Vec3.UnitZ));

    public override string ToString() => $"{RowX} {RowY} {RowZ}";

    internal static Matrix3 Of(Matrix<double> matrix) => FromEntries(matrix.ToRowMajorArray());

    internal Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfRowMajor(3, 3, Entries);
}
