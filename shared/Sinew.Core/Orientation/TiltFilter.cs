namespace Sinew.Core.Orientation;

/// <summary>
/// The error-state EKF for tilt and gyro bias. A tilt error leaks gravity into the horizontal velocity, which then
/// runs away; a body's true velocity does not, so holding it near zero reveals the tilt.
/// </summary>
internal sealed class TiltFilter
{
    /// <summary>The gyro's angle random walk, rad/√s.</summary>
    public const float GyroNoiseRad = 0.01f * FloatMath.RadPerDeg;

    private const int TiltX = 0, TiltY = 1, VelocityX = 2, VelocityY = 3, BiasX = 4, BiasY = 5, BiasZ = 6, States = 7;

    // How still "still" is, as noise densities: each unit times √s.
    private const float RestRateRadPerS = 0.04f * FloatMath.RadPerDeg;
    private const float StillSpeedMps = 0.035f;

    /// <summary>Above this rate the gyro's error grows faster than the rate does.</summary>
    private const float FastRadPerS = 8;

    private const float UnknownSpeedMps = 2;
    private const float CorrectionMemoryS = 2;
    private const float CruiseS = 2;
    private const float SwingMemoryS = 15;
    private const float InitialSwingM2PerS2 = 0.5f;

    public float BiasXRadPerS, BiasYRadPerS, BiasZRadPerS;

    /// <summary>Summed over both horizontal axes.</summary>
    public float VarianceRad2;

    /// <summary>The variance that the bias is about to gain, for having proved larger than expected.</summary>
    public float BiasDoubt;

    private readonly KalmanCore _kalman = new(States);
    private readonly BiasCheck _biasCheck = new();
    private readonly FilterTuning _tuning;

    // Velocity that lasts may be the filter's own error; only the swing about it tells how lively the body is.
    private float _cruiseX, _cruiseY, _swingM2PerS2;
    private float _correctedXRad, _correctedYRad;
    private int _restAxis = BiasX;

    public TiltFilter(FilterTuning tuning)
    {
        _tuning = tuning;
        Reset();
    }

    /// <summary>Admits an unknown turn of this variance about each axis, and forgets the velocity.</summary>
    public void Doubt(float varianceRad2)
    {
        KalmanCore kalman = _kalman;
        float total = 0.5f * VarianceRad2 + varianceRad2;
        total = total < 1 ? total : 1;
        kalman.Reset(TiltX, 0, total);
        kalman.Reset(TiltY, 0, total);
        kalman.Reset(VelocityX, 0, UnknownSpeedMps * UnknownSpeedMps);
        kalman.Reset(VelocityY, 0, UnknownSpeedMps * UnknownSpeedMps);
        _cruiseX = _cruiseY = 0;
        _biasCheck.Restart();
        VarianceRad2 = 2 * total;
    }

    /// <summary>Replaces the bias with what the gyro read over the last second of rest.</summary>
    public void TakeBias(RestDetector rest)
    {
        const float Variance = 4 * RestRateRadPerS * RestRateRadPerS;
        _kalman.Reset(BiasX, rest.RateX, Variance);
        _kalman.Reset(BiasY, rest.RateY, Variance);
        _kalman.Reset(BiasZ, rest.RateZ, Variance);
    }

    /// <summary>Corrects the block's orientation. False if absurd readings made the filter start again.</summary>
    public bool Update(Block block, RestDetector rest, float lostRad2)
    {
        Propagate(block);
        AddNoise(block, lostRad2);
        HoldVelocity(block);
        if (rest.IsAtRest)
        {
            // One axis a block, in turn: the mean is over a second, so nothing is lost and the cost stays level.
            int axis = _restAxis = _restAxis == BiasZ ? BiasX : _restAxis + 1;
            float rateRadPerS = axis == BiasX ? rest.RateX : axis == BiasY ? rest.RateY : rest.RateZ;
            _kalman.Observe(axis, rateRadPerS, RestRateRadPerS * RestRateRadPerS / 3 / block.DurationS);
        }

        return Apply(block, rest.HasRested);
    }

    private void Reset()
    {
        for (int axis = BiasX; axis <= BiasZ; axis++)
        {
            _kalman.Reset(axis, 0, _tuning.InitialBiasRadPerS * _tuning.InitialBiasRadPerS);
        }

        BiasXRadPerS = BiasYRadPerS = BiasZRadPerS = BiasDoubt = VarianceRad2 = 0;
        _swingM2PerS2 = InitialSwingM2PerS2;
        Doubt(1);
    }

    private void Propagate(Block block)
    {
        KalmanCore kalman = _kalman;
        float w = block.W, x = block.X, y = block.Y, z = block.Z, stepS = block.DurationS, twice = -2 * stepS;

        // A bias error turns the level frame, through the first two rows of the rotation matrix.
        kalman.Couple(TiltX, BiasX, twice * (0.5f - y * y - z * z), twice * (x * y - w * z), twice * (x * z + w * y));
        kalman.Couple(TiltY, BiasX, twice * (x * y + w * z), twice * (0.5f - x * x - z * z), twice * (y * z - w * x));
        kalman.Couple(VelocityX, TiltY, FloatMath.GravityMps2 * stepS);
        kalman.Couple(VelocityY, TiltX, -FloatMath.GravityMps2 * stepS);
        kalman.State[VelocityX] += block.ForceX * stepS;
        kalman.State[VelocityY] += block.ForceY * stepS;
    }

    private void AddNoise(Block block, float lostRad2)
    {
        float[][] covariance = _kalman.Covariance;
        float stepS = block.DurationS, perRate = _tuning.TiltNoisePerRate, walk = _tuning.BiasWalkRadPerS;
        float turn = block.TurnSquared * (1 + block.TurnSquared / (FastRadPerS * FastRadPerS));
        float tilt = stepS * (GyroNoiseRad * GyroNoiseRad + perRate * perRate * turn) + lostRad2;
        covariance[TiltX][TiltX] += tilt;
        covariance[TiltY][TiltY] += tilt;

        // A clipped accelerometer has missed some 5 g for as long as it clipped.
        float lostMps = 5 * FloatMath.GravityMps2 * (block.AccelClippedS + block.MissingS);
        covariance[VelocityX][VelocityX] += lostMps * lostMps;
        covariance[VelocityY][VelocityY] += lostMps * lostMps;

        float bias = stepS * walk * walk + BiasDoubt;
        covariance[BiasX][BiasX] += bias;
        covariance[BiasY][BiasY] += bias;
        covariance[BiasZ][BiasZ] += bias;
    }

    /// <summary>Measures the velocity as zero: firmly when all is quiet, loosely when the body is lively.</summary>
    private void HoldVelocity(Block block)
    {
        KalmanCore kalman = _kalman;
        float stepS = block.DurationS, share = stepS / (stepS + CruiseS);
        float x = kalman.State[VelocityX] - _cruiseX, y = kalman.State[VelocityY] - _cruiseY;
        _cruiseX += share * x;
        _cruiseY += share * y;
        _swingM2PerS2 += (x * x + y * y - _swingM2PerS2) * stepS / (stepS + SwingMemoryS);

        x = block.ForceX;
        y = block.ForceY;
        float z = block.ForceZ - FloatMath.GravityMps2, perAccel = _tuning.SpeedPerAccelS;
        float density = StillSpeedMps * StillSpeedMps + perAccel * perAccel * (x * x + y * y + z * z)
            + _tuning.SwingS * _swingM2PerS2;
        kalman.Observe(VelocityX, 0, density / stepS);
        kalman.Observe(VelocityY, 0, density / stepS);
    }

    private bool Apply(Block block, bool hasRested)
    {
        float[] state = _kalman.State;
        float tiltX = state[TiltX], tiltY = state[TiltY];
        float x = BiasXRadPerS = state[BiasX], y = BiasYRadPerS = state[BiasY], z = BiasZRadPerS = state[BiasZ];
        float variance = VarianceRad2 = _kalman.Covariance[TiltX][TiltX] + _kalman.Covariance[TiltY][TiltY];

        // Each test is "less than", the one comparison that NaN fails on the node as it does on the desktop.
        if (!(tiltX * tiltX + tiltY * tiltY < 100 && x * x + y * y + z * z < 0.25f && variance < 100 && 0 < variance))
        {
            Reset();
            return false;
        }

        BiasDoubt = hasRested ? 0 : _biasCheck.ExtraVariance(block, tiltX, tiltY, x * x + y * y + z * z);
        AllowForLargeAngles(tiltX, tiltY, block.DurationS);
        block.Tilt(2, tiltX, tiltY);
        state[TiltX] = state[TiltY] = 0;
        return true;
    }

    /// <summary>
    /// The model holds for small errors. While the corrections add up to a large angle they fall short, so the
    /// variance that they took away is given back.
    /// </summary>
    private void AllowForLargeAngles(float tiltXRad, float tiltYRad, float stepS)
    {
        float keep = CorrectionMemoryS / (CorrectionMemoryS + stepS);
        float x = _correctedXRad = keep * _correctedXRad + tiltXRad;
        float y = _correctedYRad = keep * _correctedYRad + tiltYRad;
        float share = x * x + y * y;
        float variance = (share < 1 ? share : 1) * (tiltXRad * tiltXRad + tiltYRad * tiltYRad);
        _kalman.Covariance[TiltX][TiltX] += variance;
        _kalman.Covariance[TiltY][TiltY] += variance;
    }
}
