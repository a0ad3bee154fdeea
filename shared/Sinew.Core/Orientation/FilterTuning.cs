namespace Sinew.Core.Orientation;

/// <summary>
/// The noise model of <see cref="OrientationFilter"/>: all that was fitted to recordings. Every entry is above zero,
/// and none depends on the sample rate or on the magnetometer's unit.
/// </summary>
public sealed class FilterTuning
{
    /// <summary>Tilt error that turning adds, rad/√s for each rad/s. Higher leans on the accelerometer.</summary>
    public float TiltNoisePerRate = 0.0015f;

    /// <summary>The gyro bias to expect before the first rest. Higher learns it sooner in motion.</summary>
    public float InitialBiasRadPerS = 0.15f * FloatMath.RadPerDeg;

    /// <summary>How far the gyro bias wanders in a second; it grows with the root of time.</summary>
    public float BiasWalkRadPerS = 0.004f * FloatMath.RadPerDeg;

    /// <summary>Speed to expect per unit of acceleration. Higher leans on quiet moments, such as stance.</summary>
    public float SpeedPerAccelS = 0.06f;

    /// <summary>How long a swing of velocity lasts. Higher leans on the gyro while the body moves about.</summary>
    public float SwingS = 0.25f;

    /// <summary>Heading error that turning adds, rad/√s for each rad/s. Higher leans on the magnetometer.</summary>
    public float HeadingNoisePerRate = 0.004f;

    /// <summary>The heading drift to expect before the first rest.</summary>
    public float InitialDriftRadPerS = 0.4f * FloatMath.RadPerDeg;

    /// <summary>How long an error of the field lasts. Higher leans on the gyro in an uneven field.</summary>
    public float FieldErrorS = 0.3f;

    /// <summary>How long a tilt error, which misreads the field, lasts. Higher leans on the gyro in motion.</summary>
    public float TiltErrorS = 5;
}
