using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Maths;

/// <summary>
/// Readings of a vector of constant length lie on an ellipsoid. Each fit here is the model that takes them to the unit
/// sphere; lengths say nothing about a rotation, so its matrix is symmetric.
/// </summary>
internal static class Ellipsoid
{
    /// <summary>Stable on few points and on a small part of the sphere, so it serves to measure coverage.</summary>
    public static TriadModel FitSphere(IReadOnlyCollection<Vec3> points)
    {
        Vec3 mean = points.Mean();
        double size = Math.Max(points.RmsFrom(mean), 1e-30);
        double[] x = LeastSquares.Linear(points.Select(point => (point - mean) / size)
            .Select(p => ((double[])[2 * p.X, 2 * p.Y, 2 * p.Z], p.LengthSquared - 1)));
        var centre = new Vec3(x[0], x[1], x[2]);
        return new(Matrix3.Identity * (1 / (size * Math.Sqrt(1 + centre.LengthSquared))), mean + centre * size);
    }

    /// <summary>Least squares on the calibrated lengths, from the best sphere.</summary>
    /// <param name="withSkew">If not, the matrix is diagonal.</param>
    public static TriadModel Fit(IReadOnlyCollection<Vec3> points, bool withSkew = true)
    {
        TriadModel sphere = FitSphere(points);
        Vec3[] near = [.. points.Select(sphere.Apply)];
        TriadModel change = Change(LeastSquares.Minimise(withSkew ? 9 : 6, x =>
        {
            // Distances in the readings' own scale: else a far centre and a small matrix would fit any cloud.
            TriadModel model = Change(x);
            double scale = Math.Cbrt(model.Matrix.Determinant);
            return Array.ConvertAll(near, point => (model.Apply(point).Length - 1) / scale);
        }));
        return new(change.Matrix * sphere.Matrix, sphere.Undo(change.Bias));
    }

    /// <summary>
    /// The error of a calibrated length in the worst direction, over the error of one reading in each of these.
    /// </summary>
    public static double Dilution(IEnumerable<Vec3> unitDirections, bool withSkew = true)
    {
        double[] Terms(Vec3 d) =>
            [d.X, d.Y, d.Z, d.X * d.X, d.Y * d.Y, d.Z * d.Z, .. withSkew ? Skews(d) : []];
        static double[] Skews(Vec3 d) => [d.X * d.Y, d.X * d.Z, d.Y * d.Z];
        Matrix<double> covariance =
            LeastSquares.Covariance(Matrix<double>.Build.DenseOfRowArrays(unitDirections.Select(Terms)));
        return Directions.OfCube.Select(direction => Vector<double>.Build.Dense(Terms(direction)))
            .Max(terms => Math.Sqrt(terms * covariance * terms));
    }

    /// <summary>The same lengths in the frame whose z is the sensor's z, and whose y-z plane holds its y.</summary>
    public static Matrix3 UpperTriangular(Matrix3 matrix)
    {
        QR<double> factors = matrix.ToMatrix().QR();
        Matrix3 upper = Matrix3.Of(factors.R);
        Vec3 Row(int row) => upper[row] * Math.CopySign(1, upper[row][row]) + Vec3.Zero;
        return new(Row(0), Row(1), Row(2));
    }

    /// <summary>From three biases, three scales and, if they are given, three skews.</summary>
    private static TriadModel Change(double[] x)
    {
        (double xy, double xz, double yz) = x.Length > 6 ? (x[6], x[7], x[8]) : (0, 0, 0);
        return new(
            new Matrix3(new(1 + x[3], xy, xz), new(xy, 1 + x[4], yz), new(xz, yz, 1 + x[5])),
            new Vec3(x[0], x[1], x[2]));
    }
}
