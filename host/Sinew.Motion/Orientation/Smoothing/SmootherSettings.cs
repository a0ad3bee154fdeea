namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>What the smoother expects of the sensor and its motion, each as one standard deviation.</summary>
internal sealed record SmootherSettings
{
    /// <summary>The gyro's angle random walk at rest.</summary>
    public double GyroNoiseRadPerRootS { get; init; } = 3e-4;

    /// <summary>What each rad/s of turning adds to that. Larger trusts the gyro less in motion.</summary>
    public double TurnNoiseRootS { get; init; } = 1e-3;

    /// <summary>How far the gyro's bias wanders in a second. Larger follows a warming chip sooner.</summary>
    public double BiasWalkRadPerS { get; init; } = 1e-4;

    /// <summary>The gyro's errors of scale and alignment, as a share of the rate.</summary>
    public double GyroGainError { get; init; } = 0.005;

    /// <summary>The offset that calibration leaves in the accelerometer.</summary>
    public double AccelBiasMps2 { get; init; } = 0.05;

    /// <summary>
    /// The horizontal velocity, averaged over a second, that goes with each m/s² of acceleration. Larger lets less of
    /// the motion into the tilt, and more of the gyro's drift.
    /// </summary>
    public double TravelS { get; init; } = 1.2;

    /// <summary>The error of the field, averaged over a second, as a share of its strength.</summary>
    public double FieldNoise { get; init; } = 0.05;

    /// <summary>A field that is off by this share of its strength counts a quarter as much.</summary>
    public double FieldTolerance { get; init; } = 0.04;

    /// <summary>The hard iron that calibration leaves, as a share of the field's strength.</summary>
    public double HardIron { get; init; } = 0.003;
}
