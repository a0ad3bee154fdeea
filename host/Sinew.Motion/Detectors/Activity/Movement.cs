using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>
/// A window of <see cref="RecentMotion"/> less its mean, whose direction is taken for the vertical. No figure here
/// depends on how the sensor is mounted, and each is worked out when it is asked for.
/// </summary>
internal sealed class Movement
{
    private const int Length = RecentMotion.Length;
    private const int RateHz = RecentMotion.RateHz;
    private const int SmoothedReadings = RateHz / 5;
    private const int SmoothedLength = Length - SmoothedReadings + 1;
    private const int ShortestStride = RateHz * 3 / 5;
    private const int LongestStride = RateHz * 2;
    private const double DeadBandShare = 0.3;

    private readonly Vec3[] _wholeMps2 = new Vec3[Length], _acrossMps2 = new Vec3[Length];
    private readonly double[] _verticalMps2 = new double[Length], _smoothedMps2 = new double[SmoothedLength];
    private Vec3 _meanMps2;

    public ReadOnlySpan<Vec3> WholeMps2 => _wholeMps2;

    public ReadOnlySpan<Vec3> AcrossMps2 => _acrossMps2;

    public ReadOnlySpan<double> VerticalMps2 => _verticalMps2;

    /// <summary>The vertical acceleration, averaged over 0.2 s to take the impacts out.</summary>
    public ReadOnlySpan<double> SmoothedMps2 => _smoothedMps2;

    /// <summary>The standard deviation of <see cref="SmoothedMps2"/>.</summary>
    public double BounceMps2 { get; private set; }

    /// <summary>The root mean square over all directions.</summary>
    public double SizeMps2 => Math.Sqrt(Series.Product(_wholeMps2));

    /// <summary>The size of the movement within the first second or the last, whichever is less.</summary>
    public double QuieterEndMps2 => Math.Min(Spread(WholeMps2[..RateHz]), Spread(WholeMps2[^RateHz..]));

    /// <summary>Between the mean readings of the two halves.</summary>
    public double TurnDeg => Vec3.AngleDeg(
        _meanMps2 + Series.Mean(WholeMps2[..(Length / 2)]), _meanMps2 + Series.Mean(WholeMps2[(Length / 2)..]));

    public void Load(ReadOnlySpan<Vec3> readingsMps2)
    {
        _meanMps2 = Series.Mean(readingsMps2);
        Vec3 up = _meanMps2.Normalized();
        for (int index = 0; index < Length; index++)
        {
            Vec3 wholeMps2 = _wholeMps2[index] = readingsMps2[index] - _meanMps2;
            (_verticalMps2[index], _acrossMps2[index]) = (wholeMps2.Dot(up), wholeMps2.Across(up));
        }

        for (int index = 0; index < SmoothedLength; index++)
        {
            _smoothedMps2[index] = Series.Mean(VerticalMps2.Slice(index, SmoothedReadings));
        }

        BounceMps2 = Series.Deviation(_smoothedMps2);
    }

    /// <summary>How far any one second's mean reading is from the whole window's.</summary>
    public double SwayDeg()
    {
        double swayDeg = 0;
        for (int first = 0; first < Length; first += RateHz)
        {
            Vec3 secondMps2 = _meanMps2 + Series.Mean(WholeMps2.Slice(first, RateHz));
            swayDeg = Math.Max(swayDeg, Vec3.AngleDeg(_meanMps2, secondMps2));
        }

        return swayDeg;
    }

    /// <summary>How often the bounce goes up and down: at the waist, the step rate.</summary>
    public double BounceHz()
    {
        (int passages, int side, double bandMps2) = (0, 0, DeadBandShare * BounceMps2);
        foreach (double value in _smoothedMps2)
        {
            int now = value > bandMps2 ? 1 : value < -bandMps2 ? -1 : side;
            (passages, side) = (passages + (now * side < 0 ? 1 : 0), now);
        }

        return passages / 2.0 * RateHz / SmoothedLength;
    }

    /// <summary>The best correlation with itself a stride earlier, which may be 0.6 to 2 s.</summary>
    public double Regularity()
    {
        Span<double> energies = stackalloc double[Length + 1];
        for (int index = 0; index < Length; index++)
        {
            energies[index + 1] = energies[index] + _wholeMps2[index].LengthSquared;
        }

        double best = 0;
        for (int lag = ShortestStride; lag <= LongestStride; lag++)
        {
            double scale = Math.Sqrt((energies[Length] - energies[lag]) * energies[Length - lag]) / (Length - lag);
            best = double.MaxNumber(best, Series.Product(_wholeMps2, lag) / scale);
        }

        return best;
    }

    /// <summary>The second differences of the vertical acceleration over its size; high with impacts.</summary>
    public double Roughness()
    {
        Span<double> first = Series.Differences(_verticalMps2, stackalloc double[Length - 1]);
        return Series.Deviation(Series.Differences(first, stackalloc double[Length - 2]))
            / Series.Deviation(_verticalMps2);
    }

    /// <summary>Positive if the vertical acceleration rises more abruptly than it falls, as in landing.</summary>
    public double Abruptness() => Series.Skewness(Series.Differences(_verticalMps2, stackalloc double[Length - 1]));

    /// <summary>
    /// The level acceleration that is a quarter cycle out of step with the bounce, as a share of it. Vaulting over a
    /// leg trades speed for height and gives much of it; dropping onto a stair gives little.
    /// </summary>
    public double Surge()
    {
        (Vec3 sum, double squares) = (Vec3.Zero, 0);
        for (int index = 1; index < SmoothedLength - 1; index++)
        {
            double slope = _smoothedMps2[index + 1] - _smoothedMps2[index - 1];
            sum += Series.Mean(AcrossMps2.Slice(index, SmoothedReadings)) * slope;
            squares += slope * slope;
        }

        return sum.Length / Math.Sqrt(squares * (SmoothedLength - 2)) / BounceMps2;
    }

    /// <summary>
    /// The strongest vertical speed in the middle second, upward positive. It is measured against the speeds a second
    /// before and after, which cancels any constant error of the sensor.
    /// </summary>
    public double ClimbMps()
    {
        Span<double> speedsMps = stackalloc double[Length];
        for (int index = 1; index < Length; index++)
        {
            speedsMps[index] = speedsMps[index - 1] + (_meanMps2 + _wholeMps2[index]).Length / RateHz;
        }

        double strongestMps = 0;
        for (int index = (Length - RateHz) / 2; index < (Length + RateHz) / 2; index++)
        {
            double speedMps = speedsMps[index] - (speedsMps[index - RateHz] + speedsMps[index + RateHz]) / 2;
            strongestMps = double.MaxMagnitude(strongestMps, speedMps);
        }

        return strongestMps;
    }

    private static double Spread(ReadOnlySpan<Vec3> values) =>
        Math.Sqrt(Math.Max(0, Series.Product(values) - Series.Mean(values).LengthSquared));
}
