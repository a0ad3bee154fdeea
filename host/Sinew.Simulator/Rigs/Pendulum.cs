using MathNet.Numerics.Distributions;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Simulator.Rigs;

/// <summary>
/// A sensor on a pendulum in a three-axis gimbal, like the one on which Šlajpah (2015) tested his filters. It hangs
/// still for two seconds and then swings about all three axes. Every reading is exact to its instant, plus noise.
/// </summary>
internal sealed record Pendulum
{
    private const double StillS = 2, RunUpS = 3, CoilRampS = 0.5;

    /// <summary>Short enough for exact derivatives, and long enough that rounding does not show.</summary>
    private const double DifferenceS = 1e-4;

    /// <summary>48 µT, dipping 63 degrees.</summary>
    public static Vec3 EarthFieldUt => new(0, 21.8, -42.8);

    /// <summary>From the pivot to the sensor, in the sensor's frame.</summary>
    public static Vec3 LeverArmM => new(0.02, 0.01, -0.4);

    public double DurationS { get; init; } = 60;

    public double RateHz { get; init; } = 100;

    /// <summary>What a coil adds to the field, in the world frame, during the middle half of the run.</summary>
    public Vec3 CoilFieldUt { get; init; }

    /// <summary>The coil's field along an axis that doubles the strength of the whole.</summary>
    public static Vec3 DoublingFieldUt(Vec3 unitAxis)
    {
        double along = EarthFieldUt.Dot(unitAxis);
        return unitAxis * (Math.Sqrt(along * along + 3 * EarthFieldUt.LengthSquared) - along);
    }

    public static Quat SensorToWorldAt(double timeS)
    {
        double runUp = Math.Clamp((timeS - StillS) / RunUpS, 0, 1);
        double size = runUp * runUp * runUp * (10 - 15 * runUp + 6 * runUp * runUp);
        return Quat.AboutZ(Swing(1.4, 0.3)) * Quat.AboutY(Swing(0.6, 0.43)) * Quat.AboutX(Swing(0.6, 0.37));

        double Swing(double amplitudeRad, double hertz) => size * amplitudeRad * Math.Sin(Math.Tau * hertz * timeS);
    }

    /// <summary>From 0, off, to 1, fully on.</summary>
    public double CoilLevelAt(double timeS) =>
        Math.Clamp((DurationS / 4 - Math.Abs(timeS - DurationS / 2)) / CoilRampS, 0, 1);

    public ImuTrack Record(int seed)
    {
        var noise = new Normal(new Random(seed));
        double[] timeS = [.. Enumerable.Range(0, (int)(DurationS * RateHz)).Select(row => row / RateHz)];
        return new ImuTrack("pendulum", timeS)
        {
            GyroRadPerS = Read(RateAt, 0.002),
            AccelMps2 = Read(ForceAt, 0.03),
            MagUt = Read(FieldAt, 0.24),
        };

        Vec3[] Read(Func<double, Vec3> exact, double deviation) =>
            [.. timeS.Select(at => exact(at) + new Vec3(noise.Sample(), noise.Sample(), noise.Sample()) * deviation)];
    }

    private static Vec3 RateAt(double timeS) =>
        (SensorToWorldAt(timeS - DifferenceS).Inverse * SensorToWorldAt(timeS + DifferenceS)).ToRotationVector()
        / (2 * DifferenceS);

    private static Vec3 ForceAt(double timeS)
    {
        Vec3 bendM = PlaceAt(timeS - DifferenceS) - 2 * PlaceAt(timeS) + PlaceAt(timeS + DifferenceS);
        return SensorToWorldAt(timeS).RotateBack(bendM / (DifferenceS * DifferenceS) + World.RestingForceMps2);
    }

    private static Vec3 PlaceAt(double timeS) => SensorToWorldAt(timeS).Rotate(LeverArmM);

    private Vec3 FieldAt(double timeS) =>
        SensorToWorldAt(timeS).RotateBack(EarthFieldUt + CoilFieldUt * CoilLevelAt(timeS));
}
