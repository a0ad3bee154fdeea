namespace Sinew.Core.Orientation;

/// <summary>
/// Knows the usual magnetic field, by its horizontal and vertical parts, and judges a reading by its strength, dip
/// and direction. Distances are squared shares of the usual strength, so the unit does not matter.
/// </summary>
internal sealed class FieldMonitor
{
    /// <summary>A reading this far off is set aside, and one that stays this near its own mean is steady.</summary>
    private const float Tolerance = 0.1f * 0.1f;

    /// <summary>An error that keeps changing averages out, so the tolerance grows with the scatter.</summary>
    private const float ScatterWeight = 6;

    /// <summary>The filter's own error explains up to four standard deviations.</summary>
    private const float DoubtWeight = 4 * 4;

    /// <summary>A wrong direction may be the filter's own fault, so it counts for less than strength and dip.</summary>
    private const float DirectionWeight = 0.15f;

    private const float DisturbedError = 0.2f * 0.2f;
    private const float ErrorMeanS = 1;
    private const float UsualWalkPerS = 2e-4f * 2e-4f;
    private const float Unknown = 100;

    // A new field must last three times as long as the old one did, within these bounds.
    private const float ShortestWaitS = 5;
    private const float LongestWaitS = 30;

    /// <summary>In a field that is never steady, a poor compass is in the end better than none.</summary>
    private const float LongestCoastS = 90;

    public float UsualHorizontal, UsualVertical;

    /// <summary>The recent distance from the usual field.</summary>
    public float Error;

    public bool IsUsable;
    public bool IsDisturbed;

    private readonly FieldScatter _scatter = new();
    private float _horizontal, _vertical;
    private float _usualVariance, _tolerance = Tolerance;
    private float _trustedS, _rejectedS, _candidateS;

    /// <summary>Takes a reading in the level frame, which is not zero. True if it has become the usual field.</summary>
    public bool Take(float x, float y, float z, float stepS)
    {
        _vertical = z;
        _horizontal = FloatMath.Sqrt(x * x + y * y);
        _scatter.Follow(x, y, z, stepS, _tolerance < 1 ? _tolerance : 1);
        _tolerance = Tolerance + ScatterWeight * _scatter.Mean;

        float waitS = 3 * _trustedS;
        waitS = waitS < ShortestWaitS ? ShortestWaitS : waitS < LongestWaitS ? waitS : LongestWaitS;
        if (_candidateS < waitS && 0 < _usualVariance)
        {
            return false;
        }

        UsualHorizontal = _horizontal;
        UsualVertical = z;
        _usualVariance = Unknown;
        Error = _trustedS = _rejectedS = _candidateS = 0;
        return true;
    }

    /// <summary>Judges the reading, which points <paramref name="turnRad"/> away from where north should be.</summary>
    public void Judge(float turnRad, float headingVarianceRad2, float tiltVarianceRad2, float stepS, bool isAtRest)
    {
        float level = UsualHorizontal * UsualHorizontal;
        float perUsual = 1 / (level + UsualVertical * UsualVertical + 1e-20f);
        float dh = _horizontal - UsualHorizontal, dv = _vertical - UsualVertical;
        float shape = (dh * dh + dv * dv) * perUsual;
        shape = shape < Unknown ? shape : Unknown;
        level *= perUsual;
        Error += (shape + DirectionWeight * level * turnRad * turnRad - Error) * stepS / (stepS + ErrorMeanS);

        float direction = level * (turnRad * turnRad - DoubtWeight * headingVarianceRad2);
        float limit = _tolerance + DoubtWeight * tiltVarianceRad2;
        bool isOff = limit < shape + (direction < 0 ? 0 : direction) && 1 < _trustedS;
        IsUsable = !isOff || LongestCoastS < _rejectedS;
        IsDisturbed = isOff || DisturbedError < Error;

        // A field may become the usual one if it is steady, or wrong in direction alone, as after a missed turn.
        Count(isOff, (IsDisturbed && _scatter.Change < Tolerance) || (isOff && shape < limit), stepS, isAtRest);
    }

    /// <summary>Moves the usual field towards the reading, given the reading's variance.</summary>
    public void Learn(float variance, float stepS)
    {
        float usualVariance = _usualVariance + UsualWalkPerS * stepS;
        float gain = usualVariance / (usualVariance + variance);
        UsualHorizontal += gain * (_horizontal - UsualHorizontal);
        UsualVertical += gain * (_vertical - UsualVertical);
        _usualVariance = gain * variance;
    }

    private void Count(bool isOff, bool isCandidate, float stepS, bool isAtRest)
    {
        float rejectedS = _rejectedS + (isOff ? stepS : -2 * stepS);
        _rejectedS = rejectedS < 0 ? 0 : rejectedS < 2 * LongestCoastS ? rejectedS : _rejectedS;
        _trustedS += IsDisturbed ? 0 : stepS;

        // At rest the gyro hardly drifts, and any field is steady: there is less hurry and less proof.
        _candidateS = isCandidate ? _candidateS + (isAtRest ? 0.5f * stepS : stepS) : 0;
    }
}
