using Sinew.Core.Orientation;
using Sinew.Motion.Geometry;

namespace Sinew.Core.Tests.Orientation;

/// <summary>A filter on a sensor whose true motion is a formula in time. Faults can be switched between runs.</summary>
internal sealed class Bench(Func<double, Quat> truth, double rateHz = 100)
{
    public const double Degree = Math.PI / 180;

    public static readonly Vec3 EarthFieldUt = new(0, 20, -44);
    public static readonly Quat Askew = Quat.FromRotationVector(new Vec3(0.5, -0.9, 2));

    private readonly Random _random = new(1);
    private int _samples;

    public OrientationFilter Filter { get; } = new((float)(1 / rateHz));

    public Vec3 GyroBiasRadPerS { get; set; }

    public double GyroRangeRadPerS { get; set; } = double.PositiveInfinity;

    public bool ReportsClipping { get; init; } = true;

    public Func<double, Vec3> WorldAccelMps2 { get; set; } = _ => Vec3.Zero;

    /// <summary>Null for no magnetometer.</summary>
    public Func<double, Vec3>? WorldFieldUt { get; set; } = _ => EarthFieldUt;

    /// <summary>A magnet that moves with the sensor.</summary>
    public Vec3 HardIronUt { get; set; }

    public double FieldUnitsPerUt { get; init; } = 1;

    public double FieldLagS { get; init; }

    public int SamplesPerField { get; init; } = 3;

    public double TimeS => _samples / rateHz;

    public Quat Estimate => new(Filter.Qw, Filter.Qx, Filter.Qy, Filter.Qz);

    public Vec3 BiasRadPerS => new(Filter.GyroBiasXRadPerS, Filter.GyroBiasYRadPerS, Filter.GyroBiasZRadPerS);

    public double BiasErrorDegPerS => (BiasRadPerS - GyroBiasRadPerS).Length / Degree;

    public double ErrorDeg => Error.AngleRad / Degree;

    public double TiltErrorDeg => Math.Acos(Math.Min(1, Error.Normalized().Rotate(Vec3.UnitZ).Z)) / Degree;

    private Quat Error => Estimate * truth(TimeS).Inverse;

    public static Quat Still(double _) => Askew;

    /// <summary>Turns about all three axes at up to some 150 deg/s, and never rests.</summary>
    public static Quat Tumbling(double timeS) =>
        Quat.AboutZ(1.5 * Math.Sin(0.7 * timeS)) * Quat.AboutX(Math.Sin(1.9 * timeS))
        * Quat.AboutY(1.2 * Math.Sin(1.1 * timeS)) * Askew;

    /// <summary>Still for ten seconds, then the other motion from its own start.</summary>
    public static Func<double, Quat> AfterRest(Func<double, Quat> motion) => timeS => motion(Math.Max(0, timeS - 10));

    /// <summary>Runs on, and returns the largest total error on the way, in degrees.</summary>
    public double Run(double seconds)
    {
        double worstDeg = 0;
        for (int i = 0; i < Math.Round(seconds * rateHz); i++)
        {
            Step();
            worstDeg = Math.Max(worstDeg, ErrorDeg);
        }

        return worstDeg;
    }

    public void Skip(double seconds)
    {
        _samples += (int)Math.Round(seconds * rateHz);
        Filter.ReportGap((float)seconds);
    }

    private void Step()
    {
        Quat before = truth(TimeS);
        _samples++;
        Quat now = truth(TimeS);
        Vec3 rate = (before.Inverse * now).ToRotationVector() * rateHz + GyroBiasRadPerS + Noise(0.1 * Degree);
        double middleS = TimeS - 0.5 / rateHz;
        Vec3 force = truth(middleS).RotateBack(World.RestingForceMps2 + WorldAccelMps2(middleS)) + Noise(0.02);
        var read = new Vec3(InRange(rate.X), InRange(rate.Y), InRange(rate.Z));
        if (read != rate && ReportsClipping)
        {
            Filter.ReportClipping(gyro: true, accel: false);
        }

        Filter.Update((float)read.X, (float)read.Y, (float)read.Z, (float)force.X, (float)force.Y, (float)force.Z);
        Vec3 fieldNoiseUt = Noise(0.3);
        if (WorldFieldUt is not null && (_samples - 1) % SamplesPerField == 0)
        {
            Vec3 fieldUt = truth(TimeS - FieldLagS).RotateBack(WorldFieldUt(TimeS)) + HardIronUt + fieldNoiseUt;
            Vec3 field = fieldUt * FieldUnitsPerUt;
            Filter.UpdateMagnetometer((float)field.X, (float)field.Y, (float)field.Z);
        }
    }

    private double InRange(double rateRadPerS) => Math.Clamp(rateRadPerS, -GyroRangeRadPerS, GyroRangeRadPerS);

    private Vec3 Noise(double deviation) =>
        new Vec3(_random.NextDouble() - 0.5, _random.NextDouble() - 0.5, _random.NextDouble() - 0.5)
        * (deviation * Math.Sqrt(12));
}
