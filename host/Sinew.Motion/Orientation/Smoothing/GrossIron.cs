using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// Finds the offset of a magnetometer that was never calibrated, which would make nearly all of a recording look
/// disturbed. It is the offset that keeps the field's strength and vertical part constant, so it needs no heading.
/// </summary>
internal static class GrossIron
{
    private const int MostBlocks = 1500;
    private const int FewestBlocks = 30;
    private const int Passes = 6;
    private const int Unknowns = 5;
    private const double LargestMisfitLeft = 0.15;

    /// <summary>The share of the recording that an offset must explain.</summary>
    private const double Most = 0.75;

    /// <summary>Slower turns show nothing new, and in faster ones the magnetometer's delay passes for misfit.</summary>
    private const double SlowestRadPerS = 0.2, FastestRadPerS = 5;

    /// <summary>In the sensor's frame and the means' unit; null unless it explains a large misfit.</summary>
    public static Vec3? Find(FieldMean[] means, double tolerance)
    {
        FieldMean[] read = FieldMean.Thinned(Array.FindAll(means, mean => mean.IsRead), MostBlocks);
        FieldMean[] turning =
            Array.FindAll(read, mean => mean.RateRadPerS.Length is > SlowestRadPerS and < FastestRadPerS);
        double misfitBefore = Misfits(turning, Vec3.Zero).Quantile(Most);
        if (turning.Length < FewestBlocks || !(misfitBefore > tolerance))
        {
            return null;
        }

        Vec3 iron = Vec3.Zero;
        for (int pass = 0; pass < Passes; pass++)
        {
            iron = Fit(turning, Misfits(turning, iron));
        }

        // Iron that was there only while the sensor turned, such as a magnet put on later, fails the second test.
        double allowed = Math.Min(misfitBefore / 2, LargestMisfitLeft);
        bool explains = Misfits(turning, iron).Quantile(Most) < allowed && Misfits(read, iron).Quantile(Most) < allowed;
        return explains ? iron : null;
    }

    /// <summary>As a share of the field that is left, so that an offset gains nothing by swallowing it.</summary>
    private static double[] Misfits(FieldMean[] means, Vec3 iron)
    {
        Vec3[] fields = Array.ConvertAll(means, mean => FieldMean.Northed(mean.Field - mean.Attitude.Rotate(iron)));
        var middle = new Vec3(0, fields.Select(field => field.Y).Median(), fields.Select(field => field.Z).Median());
        return Array.ConvertAll(fields, field => (field - middle).Length / middle.Length);
    }

    /// <summary>|m|²/2 = m · iron + c and m · up = up · iron + d, by least squares with Cauchy's weights.</summary>
    private static Vec3 Fit(FieldMean[] means, double[] misfits)
    {
        double scale = misfits.Quantile(Most) + 1e-6;
        double[] normal = new double[Unknowns * Unknowns], right = new double[Unknowns];
        for (int index = 0; index < means.Length; index++)
        {
            Quat attitude = means[index].Attitude;
            (Vec3 field, Vec3 up) = (attitude.RotateBack(means[index].Field), attitude.RotateBack(Vec3.UnitZ));
            double weight = 1 / (1 + Math.Pow(misfits[index] / scale, 2)) / means.Length;
            Add([field.X, field.Y, field.Z, 1, 0], field.LengthSquared / 2, weight);
            Add([up.X, up.Y, up.Z, 0, 1], field.Dot(up), weight);
        }

        // A little damping leaves at zero what the sensor never turned enough to show.
        Matrix<double> damping = Matrix<double>.Build.DenseOfDiagonalArray([1e-3, 1e-3, 1e-3, 0, 0]);
        Vector<double> found = (Matrix<double>.Build.Dense(Unknowns, Unknowns, normal) + damping)
            .Solve(Vector<double>.Build.Dense(right));
        return new Vec3(found[0], found[1], found[2]);

        void Add(ReadOnlySpan<double> row, double value, double weight)
        {
            for (int i = 0; i < Unknowns; i++)
            {
                right[i] += weight * row[i] * value;
                for (int j = 0; j < Unknowns; j++)
                {
                    normal[i * Unknowns + j] += weight * row[i] * row[j];
                }
            }
        }
    }
}
