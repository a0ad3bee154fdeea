using Sinew.Core.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration;

/// <summary>A <see cref="TriadCalibration"/> in double precision: value = matrix · (reading − bias).</summary>
internal sealed record TriadModel(Matrix3 Matrix, Vec3 Bias)
{
    public static TriadModel Identity { get; } = new(Matrix3.Identity, Vec3.Zero);

    /// <summary>Each axis's reading for one unit along the direction that it senses.</summary>
    public Vec3 Sensitivity
    {
        get
        {
            Matrix3 toReading = Matrix.Inverse;
            return new(toReading.RowX.Length, toReading.RowY.Length, toReading.RowZ.Length);
        }
    }

    /// <summary>The most that two of the sensing directions are off a right angle.</summary>
    public double SkewDeg
    {
        get
        {
            Matrix3 toReading = Matrix.Inverse;
            return Enumerable.Range(0, 3)
                .Max(axis => Math.Abs(90 - Vec3.AngleDeg(toReading[axis], toReading[(axis + 1) % 3])));
        }
    }

    public static TriadModel Of(TriadCalibration calibration)
    {
        double[] numbers = [.. calibration.Parameters().Select(number => (double)number)];
        return new(Matrix3.FromEntries(numbers), new Vec3(numbers[9], numbers[10], numbers[11]));
    }

    public Vec3 Apply(Vec3 reading) => Matrix * (reading - Bias);

    /// <summary>The reading that gives this value.</summary>
    public Vec3 Undo(Vec3 value) => Matrix.Inverse * value + Bias;

    public TriadCalibration ToCalibration() =>
        new([.. Matrix.Entries.Concat([Bias.X, Bias.Y, Bias.Z]).Select(number => (float)number)]);
}
