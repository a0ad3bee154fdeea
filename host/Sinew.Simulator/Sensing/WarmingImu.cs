using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// A gyro whose bias leaves its first value as the chip warms on the body, and then swings with the air around it.
/// </summary>
internal sealed class WarmingImu(IImuSource source, Random random) : IImuSource
{
    private const double WarmUpS = 900;
    private const double WarmedDegPerS = 0.15;
    private const double SwingDegPerS = 0.04;

    private readonly Vec3 _warmedRadPerS = double.DegreesToRadians(WarmedDegPerS) * random.Direction();
    private readonly Vec3 _swingRadPerS = double.DegreesToRadians(SwingDegPerS) * random.Direction();
    private readonly double _swingS = 900 + random.Within(400);

    public bool HasMagnetometer => source.HasMagnetometer;

    public ImuSignal At(double timeS)
    {
        ImuSignal signal = source.At(timeS);
        double onS = Math.Max(0, timeS);
        Vec3 biasRadPerS =
            _warmedRadPerS * (1 - Math.Exp(-onS / WarmUpS)) + _swingRadPerS * Math.Sin(Math.Tau * onS / _swingS);
        return signal with { GyroRadPerS = signal.GyroRadPerS + biasRadPerS };
    }
}
