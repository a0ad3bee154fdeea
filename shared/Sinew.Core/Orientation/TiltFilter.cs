namespace Sinew.Core.Orientation;

/// <summary>
/// The error-state EKF for tilt and gyro bias. A tilt error leaks gravity into the horizontal velocity, which then
/// runs away; a body's true velocity does not, so holding it near zero reveals the tilt.
/// </summary>
internal sealed class TiltFilter
{
    public const int TiltX = 0, TiltY = 1, VelocityX = 2, VelocityY = 3, BiasX = 4, BiasY = 5, BiasZ = 6;

    private const float GravityMps2 = 9.80665f;

    public readonly KalmanCore Kalman = new(7);

    public TiltFilter()
    {
        for (int i = BiasX; i <= BiasZ; i++)
        {
            Kalman.Reset(i, 1e-4f);
        }

        Doubt(0.1f);
    }

    public void Doubt(float varianceRad2)
    {
        for (int i = TiltX; i <= TiltY; i++)
        {
            float variance = Kalman.Covariance[i][i] + varianceRad2;
            Kalman.Reset(i, variance < 1 ? variance : 1);
            Kalman.Reset(VelocityX + i, 1);
        }
    }

    public void Update(Block block, RestDetector rest, float w, float x, float y, float z)
    {
        KalmanCore kalman = Kalman;
        float[] state = kalman.State;
        float[][] covariance = kalman.Covariance;
        float stepS = block.DurationS, periodS = stepS / block.Samples;
        kalman.Couple(TiltX, BiasX, -stepS * (1 - 2 * (y * y + z * z)));
        kalman.Couple(TiltX, BiasY, -stepS * 2 * (x * y - w * z));
        kalman.Couple(TiltX, BiasZ, -stepS * 2 * (x * z + w * y));
        kalman.Couple(TiltY, BiasX, -stepS * 2 * (x * y + w * z));
        kalman.Couple(TiltY, BiasY, -stepS * (1 - 2 * (x * x + z * z)));
        kalman.Couple(TiltY, BiasZ, -stepS * 2 * (y * z - w * x));
        kalman.Couple(VelocityX, TiltY, GravityMps2 * stepS);
        kalman.Couple(VelocityY, TiltX, -GravityMps2 * stepS);
        state[TiltX] = state[TiltY] = 0;
        state[VelocityX] += block.ForceX * periodS;
        state[VelocityY] += block.ForceY * periodS;

        float tiltNoise = 1e-6f * stepS + 1e-6f * block.RateSquared * periodS;
        covariance[TiltX][TiltX] += tiltNoise;
        covariance[TiltY][TiltY] += tiltNoise;
        for (int i = BiasX; i <= BiasZ; i++)
        {
            covariance[i][i] += covariance[i][i] < 1e-4f ? 1e-8f * stepS : 0;
        }

        kalman.Observe(VelocityX, 0, 0.05f / stepS);
        kalman.Observe(VelocityY, 0, 0.05f / stepS);
        if (rest.IsAtRest)
        {
            kalman.Observe(BiasX, rest.RateX, 1e-6f / stepS);
            kalman.Observe(BiasY, rest.RateY, 1e-6f / stepS);
            kalman.Observe(BiasZ, rest.RateZ, 1e-6f / stepS);
        }
    }
}
