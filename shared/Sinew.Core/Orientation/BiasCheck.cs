namespace Sinew.Core.Orientation;

/// <summary>
/// Notices a gyro bias far larger than expected, before any rest has shown it: the tilt needs correcting about the
/// same axis of the sensor again and again, or the part learned so far is large already.
/// </summary>
internal sealed class BiasCheck
{
    private const float MeanS = 2;
    private const float UsualRadPerS = 1 * FloatMath.RadPerDeg;

    /// <summary>The corrections just after a start or a gap undo that, and say nothing of the bias.</summary>
    private const float WaitS = 3;

    // The share of each excess that is added to the variance in a second.
    private const float CorrectionWeightPerS = 0.004f;
    private const float LearnedWeightPerS = 0.0005f;

    private float _rateX, _rateY, _rateZ, _ageS;

    public void Restart() => _rateX = _rateY = _rateZ = _ageS = 0;

    /// <summary>The variance to add to each axis of the bias, given this block's correction.</summary>
    public float ExtraVariance(Block block, float tiltXRad, float tiltYRad, float biasSquared)
    {
        float stepS = block.DurationS;
        if (_ageS < WaitS)
        {
            _ageS += stepS;
            return 0;
        }

        float w = block.W, x = block.X, y = block.Y, z = block.Z, perS = 1 / (stepS + MeanS), keep = MeanS * perS;
        float a = 2 * perS * tiltXRad, b = 2 * perS * tiltYRad;
        float rx = _rateX = keep * _rateX + a * (0.5f - y * y - z * z) + b * (x * y + w * z);
        float ry = _rateY = keep * _rateY + a * (x * y - w * z) + b * (0.5f - x * x - z * z);
        float rz = _rateZ = keep * _rateZ + a * (x * z + w * y) + b * (y * z - w * x);
        return stepS
            * (CorrectionWeightPerS * Excess(rx * rx + ry * ry + rz * rz) + LearnedWeightPerS * Excess(biasSquared));
    }

    private static float Excess(float rateSquared) =>
        rateSquared < UsualRadPerS * UsualRadPerS ? 0 : rateSquared - UsualRadPerS * UsualRadPerS;
}
