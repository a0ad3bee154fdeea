using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// The errors of a good chip that has not been calibrated: bias, scale and skew, noise, and its low-pass filter.
/// </summary>
internal sealed class ImperfectImu(IImuSource source, Random random) : IImuSource
{
    // Two instants that stand for the mean over the 10 ms before a sample, which is about what a 50 Hz filter gives.
    private const double EarlierS = 0.0078;
    private const double LaterS = 0.0021;

    private readonly Triad _gyro = new(random, bias: 0.01, gainError: 0.004, noise: 0.002);
    private readonly Triad _accel = new(random, bias: 0.04, gainError: 0.003, noise: 0.02);
    private readonly Triad _mag = new(random, bias: 0.3, gainError: 0.004, noise: 0.6);

    public bool HasMagnetometer => source.HasMagnetometer;

    public ImuSignal At(double timeS)
    {
        ImuSignal earlier = source.At(timeS - EarlierS), later = source.At(timeS - LaterS);
        return new ImuSignal(
            _gyro.Read((earlier.GyroRadPerS + later.GyroRadPerS) / 2),
            _accel.Read((earlier.AccelMps2 + later.AccelMps2) / 2),
            _mag.Read(later.MagUt));
    }

    /// <summary>Each figure is a standard deviation; bias and noise are in the sensor's unit.</summary>
    private sealed class Triad(Random random, double bias, double gainError, double noise)
    {
        private readonly Vec3 _bias = random.GaussianVector(bias);
        private readonly Vec3[] _errorRows = [.. Enumerable.Range(0, 3).Select(_ => random.GaussianVector(gainError))];

        public Vec3 Read(Vec3 truth) =>
            truth + new Vec3(_errorRows[0].Dot(truth), _errorRows[1].Dot(truth), _errorRows[2].Dot(truth))
            + _bias + random.GaussianVector(noise);
    }
}
