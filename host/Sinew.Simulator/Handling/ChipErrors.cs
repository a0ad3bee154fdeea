using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Handling;

/// <summary>The errors of a chip on a real board, as the calibrations that would undo them.</summary>
internal sealed record ChipErrors(TriadModel Gyro, TriadModel Accel, TriadModel Mag)
{
    /// <summary>
    /// Scales and skews of a percent or two, biases, hard iron of about the earth's field, soft iron, and a
    /// magnetometer that sits a few degrees askew. The accelerometer's z is the node's, and so is its y-z plane.
    /// </summary>
    public static ChipErrors Draw(Random random)
    {
        Matrix3 Near(double deviation) => Matrix3.Identity + new Matrix3(
            random.GaussianVector(deviation), random.GaussianVector(deviation), random.GaussianVector(deviation));
        Matrix3 accel = Near(0.012), iron = Near(0.03);
        iron *= iron.Transposed;
        return new(
            new TriadModel(Near(0.012), random.GaussianVector(0.03)),
            new TriadModel(
                accel with { RowY = accel.RowY with { X = 0 }, RowZ = accel.RowZ with { X = 0, Y = 0 } },
                random.GaussianVector(0.25)),
            new TriadModel(
                Matrix3.Of(Quat.FromRotationVector(random.GaussianVector(0.04))) * iron
                    * (1 / Math.Cbrt(iron.Determinant)),
                random.GaussianVector(30)));
    }

    /// <summary>What a chip with these errors and a usual chip's noise reads.</summary>
    public IImuSource On(IImuSource source, Random random) => new Reader(this, source, random);

    /// <summary>The same, sampled evenly from time 0.</summary>
    public RawImu Record(Hand hand, Random random, double rateHz = 100)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)(hand.DurationS * rateHz)).Select(row => row / rateHz)];
        ImuSignal[] read = Array.ConvertAll(timeS, On(hand, random).At);
        Vec3[] Triad(Converter<ImuSignal, Vec3> of) => Array.ConvertAll(read, of);
        return new RawImu(timeS, Triad(r => r.GyroRadPerS), Triad(r => r.AccelMps2), Triad(r => r.MagUt));
    }

    private sealed class Reader(ChipErrors errors, IImuSource source, Random random) : IImuSource
    {
        public bool HasMagnetometer => source.HasMagnetometer;

        public ImuSignal At(double timeS)
        {
            ImuSignal truth = source.At(timeS);
            return new ImuSignal(
                errors.Gyro.Undo(truth.GyroRadPerS) + random.GaussianVector(0.002),
                errors.Accel.Undo(truth.AccelMps2) + random.GaussianVector(0.02),
                errors.Mag.Undo(truth.MagUt) + random.GaussianVector(0.6));
        }
    }
}
