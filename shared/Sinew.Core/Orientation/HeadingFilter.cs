namespace Sinew.Core.Orientation;

/// <summary>
/// A Kalman filter for the turn about the vertical from the level frame to east-north-up, and for that turn's drift.
/// Nothing else reads the magnetometer, so no field can tilt the estimate.
/// </summary>
internal sealed class HeadingFilter(FilterTuning tuning)
{
    public const float UnknownRad2 = 100;

    private const float SettledRad = 12 * FloatMath.RadPerDeg;
    private const float DriftAfterRestRadPerS = 0.01f * FloatMath.RadPerDeg;
    private const float DriftWalkRadPerS = 0.0015f * FloatMath.RadPerDeg;

    /// <summary>The noise density of a clean field, as a share of its strength times √s.</summary>
    private const float FieldNoise = 0.001f;

    /// <summary>A magnetometer that is silent for longer is taken to be absent.</summary>
    private const float SilenceS = 2;

    public readonly MagnetometerLag Lag = new();

    /// <summary>The turn as a quaternion's w and z.</summary>
    public float Cos = 1, Sin;

    public float VarianceRad2 = UnknownRad2;
    public bool IsDisturbed;
    public bool IsSettling;

    private readonly FieldMonitor _field = new();
    private float _headingRad, _driftRadPerS, _crossVariance;
    private float _driftVariance = tuning.InitialDriftRadPerS * tuning.InitialDriftRadPerS;
    private float _unreadS;
    private bool _isAtRest;

    /// <summary>Takes north from one reading in the level frame, until a block gives better.</summary>
    public void Start(float fieldX, float fieldY)
    {
        Turn(FloatMath.Atan2(fieldX, fieldY));
        Doubt(UnknownRad2);
    }

    /// <summary>Admits an unknown turn of this variance.</summary>
    public void Doubt(float varianceRad2)
    {
        if (!((VarianceRad2 += varianceRad2) < UnknownRad2))
        {
            VarianceRad2 = UnknownRad2;
            _crossVariance = 0;
        }
    }

    /// <param name="biasDoubt">Variance that the gyro bias has just gained, and the drift with it.</param>
    public void Update(Block block, RestDetector rest, float tiltVarianceRad2, float biasDoubt)
    {
        if (rest.IsBiasNew || (rest.IsAtRest && !_isAtRest))
        {
            RestartDrift(rest);
        }

        _isAtRest = rest.IsAtRest;
        Predict(block, biasDoubt);
        float unreadS = _unreadS += block.DurationS;
        if (block.FieldReadings > 0 && Lag.TryCorrect(block))
        {
            _unreadS = 0;
            Read(unreadS < SilenceS ? unreadS : block.DurationS, tiltVarianceRad2);
        }
        else if (SilenceS < unreadS)
        {
            IsDisturbed = IsSettling = false;
        }

        Turn(_headingRad);
    }

    /// <summary>Rest gives the bias itself and leaves no drift, unless a large "bias" is really a turn.</summary>
    private void RestartDrift(RestDetector rest)
    {
        const float LargeRadPerS = RestDetector.SteadyRadPerS;
        bool isSuspect = LargeRadPerS * LargeRadPerS < rest.BiasErrorSquared;
        _driftVariance = isSuspect ? rest.BiasErrorSquared : DriftAfterRestRadPerS * DriftAfterRestRadPerS;
        _driftRadPerS = _crossVariance = 0;
    }

    private void Predict(Block block, float biasDoubt)
    {
        float stepS = block.DurationS, perRate = tuning.HeadingNoisePerRate;
        float cross = _crossVariance + stepS * _driftVariance;
        float noise = TiltFilter.GyroNoiseRad * TiltFilter.GyroNoiseRad + perRate * perRate * block.TurnSquared;
        float growthRad2 = stepS * (_crossVariance + cross + noise);
        _headingRad += stepS * _driftRadPerS;
        _crossVariance = cross;
        _driftVariance += _driftVariance < 1 ? stepS * DriftWalkRadPerS * DriftWalkRadPerS + biasDoubt : 0;
        Doubt(growthRad2);
    }

    private void Read(float stepS, float tiltVarianceRad2)
    {
        FieldMonitor field = _field;
        float x = Lag.X, y = Lag.Y, z = Lag.Z;
        float turnRad = FloatMath.Wrap(FloatMath.Atan2(x, y) - _headingRad);
        if (field.Take(x, y, z, stepS))
        {
            Doubt(UnknownRad2);
        }

        field.Judge(turnRad, VarianceRad2, tiltVarianceRad2, stepS, _isAtRest);
        if (field.IsUsable)
        {
            float density = tuning.FieldErrorS * field.Error + tuning.TiltErrorS * tiltVarianceRad2;
            float variance = (FieldNoise * FieldNoise + density) / stepS;

            // The steeper the field, the more an error across it turns the compass.
            float level = x * x + y * y;
            Observe(turnRad, variance / (level / (level + z * z) + 1e-6f));
            field.Learn(variance, stepS);
            float usual = field.UsualHorizontal;
            Lag.Learn(usual * 2 * Sin * Cos, usual * (1 - 2 * Sin * Sin), field.UsualVertical, variance);
        }

        IsDisturbed = field.IsDisturbed;
        IsSettling = field.IsUsable && SettledRad * SettledRad < VarianceRad2;
    }

    private void Observe(float turnRad, float variance)
    {
        float weight = 1 / (VarianceRad2 + variance), cross = _crossVariance;
        float driftRadPerS = _driftRadPerS + weight * cross * turnRad;
        float driftVariance = _driftVariance - weight * cross * cross;
        _headingRad += weight * VarianceRad2 * turnRad;
        _driftRadPerS = driftRadPerS * driftRadPerS < 1 ? driftRadPerS : 0;
        _driftVariance = driftVariance < 0 ? 0 : driftVariance;
        _crossVariance = weight * variance * cross;
        VarianceRad2 *= weight * variance;
    }

    private void Turn(float headingRad)
    {
        _headingRad = headingRad = FloatMath.Wrap(headingRad);
        Sin = FloatMath.Sin(0.5f * headingRad);
        Cos = FloatMath.Sin(0.5f * (FloatMath.Pi - (headingRad < 0 ? -headingRad : headingRad)));
    }
}
