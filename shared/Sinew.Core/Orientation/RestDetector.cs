namespace Sinew.Core.Orientation;

/// <summary>Recognises rest by readings that are steady, rather than near zero, so a large bias is no bar.</summary>
internal sealed class RestDetector
{
    /// <summary>A steady rate this near the known bias is rest; one further off may be a slow turn.</summary>
    public const float SteadyRadPerS = 2 * FloatMath.RadPerDeg;

    private const float SteadyMps2 = 0.2f;
    private const float LargestBiasRadPerS = 15 * FloatMath.RadPerDeg;
    private const float MinimumS = 1;

    public bool IsAtRest;
    public bool HasRested;

    /// <summary>True for the one block in which rest shows that the bias in use is far off, or a mere guess.</summary>
    public bool IsBiasNew;

    /// <summary>How long the readings have been steady.</summary>
    public float SteadyS;

    /// <summary>The mean gyro reading over the last steady second, rad/s.</summary>
    public float RateX, RateY, RateZ;

    /// <summary>The square of that reading's distance from the bias in use.</summary>
    public float BiasErrorSquared;

    private float _forceX, _forceY, _forceZ;

    public void Update(Block block, float biasX, float biasY, float biasZ)
    {
        IsAtRest = IsBiasNew = false;
        if (!(block.RateSquared < LargestBiasRadPerS * LargestBiasRadPerS))
        {
            SteadyS = 0;
            return;
        }

        FollowReadings(block);
        if (SteadyS < MinimumS)
        {
            return;
        }

        float x = RateX, y = RateY, z = RateZ, dx = x - biasX, dy = y - biasY, dz = z - biasZ;
        BiasErrorSquared = dx * dx + dy * dy + dz * dz;
        bool isFamiliar = HasRested && BiasErrorSquared < SteadyRadPerS * SteadyRadPerS;

        // Of two steady rates, the smaller is the bias and the larger a turn.
        bool isSmaller = x * x + y * y + z * z < biasX * biasX + biasY * biasY + biasZ * biasZ;
        IsBiasNew = !isFamiliar && (isSmaller || !HasRested);
        IsAtRest = isFamiliar || IsBiasNew;
        HasRested = true;
    }

    private void FollowReadings(Block block)
    {
        // The force is judged in the sensor frame, where a wrong bias does not turn it.
        float w = block.W, x = block.X, y = block.Y, z = block.Z;
        float fx = block.ForceX, fy = block.ForceY, fz = block.ForceZ;
        float tx = 2 * (z * fy - y * fz), ty = 2 * (x * fz - z * fx), tz = 2 * (y * fx - x * fy);
        fx += w * tx + z * ty - y * tz - _forceX;
        fy += w * ty + x * tz - z * tx - _forceY;
        fz += w * tz + y * tx - x * ty - _forceZ;

        x = block.RateX;
        y = block.RateY;
        z = block.RateZ;
        float rateVariance = block.RateSquared - (x * x + y * y + z * z);
        x -= RateX;
        y -= RateY;
        z -= RateZ;
        bool isSteady = rateVariance + x * x + y * y + z * z < SteadyRadPerS * SteadyRadPerS
            && fx * fx + fy * fy + fz * fz < SteadyMps2 * SteadyMps2;

        float stepS = block.DurationS, steadyS = isSteady ? SteadyS : 0;
        float share = stepS / (stepS + (steadyS < MinimumS ? steadyS : MinimumS));
        SteadyS = steadyS + stepS;
        RateX += share * x;
        RateY += share * y;
        RateZ += share * z;
        _forceX += share * fx;
        _forceY += share * fy;
        _forceZ += share * fz;
    }
}
