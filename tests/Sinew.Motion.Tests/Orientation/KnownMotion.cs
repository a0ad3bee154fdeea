using MathNet.Numerics.Distributions;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Orientation;

/// <summary>A motion given by formulas, the track a sensor would record of it, and the errors of an estimate.</summary>
internal sealed record KnownMotion(Func<double, Quat> SensorToWorld, double DurationS)
{
    public static Vec3 EarthFieldUt => new(0, 20, -44);

    public static Quat Mounting { get; } = Quat.FromRotationVector(new Vec3(0.9, -1.7, 0.6));

    public Func<double, Vec3> VelocityMps { get; init; } = _ => Vec3.Zero;

    public Func<double, Vec3> DisturbanceUt { get; init; } = _ => Vec3.Zero;

    public double RateHz { get; init; } = 50;

    public static KnownMotion Still(double durationS) => new(_ => Mounting, durationS);

    /// <summary>Turns about every axis from the first sample to the last.</summary>
    public static KnownMotion Tumbling(double durationS) => new(
        t => Quat.AboutZ(2 * Math.Sin(0.7 * t)) * Quat.AboutY(Math.Sin(1.3 * t + 1)) * Quat.AboutX(1.5 * Math.Sin(t))
            * Mounting,
        durationS);

    /// <summary>Each gyro and accelerometer reading is the mean over the step before it.</summary>
    public ImuTrack Record()
    {
        double stepS = 1 / RateHz;
        var noise = new Normal(new Random(7));
        double[] timeS = [.. Enumerable.Range(0, (int)Math.Round(DurationS * RateHz)).Select(row => row * stepS)];
        return new ImuTrack("sensor", timeS)
        {
            GyroRadPerS = Read(
                t => (SensorToWorld(t - stepS).Inverse * SensorToWorld(t)).ToRotationVector() / stepS, 0.002),
            AccelMps2 = Read(
                t => SensorToWorld(t - stepS / 2)
                    .RotateBack((VelocityMps(t) - VelocityMps(t - stepS)) / stepS + World.RestingForceMps2),
                0.02),
            MagUt = Read(t => SensorToWorld(t).RotateBack(EarthFieldUt + DisturbanceUt(t)), 0.3),
        };

        Vec3[] Read(Func<double, Vec3> exact, double deviation) =>
            [.. timeS.Select(t => exact(t) + new Vec3(noise.Sample(), noise.Sample(), noise.Sample()) * deviation)];
    }

    /// <summary>The largest errors, in degrees, over the rows whose time is chosen.</summary>
    public (double Total, double Tilt) WorstErrors(
        ImuTrack track, OrientationTrack estimate, Func<double, bool>? when = null)
    {
        Quat[] errors =
        [
            .. track.TimeS.Zip(estimate.SensorToWorld)
                .Where(row => when?.Invoke(row.First) ?? true)
                .Select(row => row.Second * SensorToWorld(row.First).Inverse),
        ];
        Assert.All(errors, error => Assert.True(error.IsFinite));
        return (
            double.RadiansToDegrees(errors.Max(error => error.AngleRad)),
            double.RadiansToDegrees(errors.Max(error => Math.Acos(Math.Min(error.Rotate(Vec3.UnitZ).Z, 1)))));
    }
}

internal static class TrackEdits
{
    public static ImuTrack Keeping(this ImuTrack track, Func<double, bool> when)
    {
        return track with
        {
            TimeS = Kept(track.TimeS)!,
            GyroRadPerS = Kept(track.GyroRadPerS),
            AccelMps2 = Kept(track.AccelMps2),
            MagUt = Kept(track.MagUt),
        };

        T[]? Kept<T>(IReadOnlyList<T>? values) => values?.Where((_, row) => when(track.TimeS[row])).ToArray();
    }

    public static ImuTrack WithGyro(this ImuTrack track, Func<Vec3, Vec3> change) =>
        track with { GyroRadPerS = [.. track.GyroRadPerS!.Select(change)] };

    public static ImuTrack WithAccel(this ImuTrack track, Func<Vec3, Vec3> change) =>
        track with { AccelMps2 = [.. track.AccelMps2!.Select(change)] };

    public static ImuTrack WithField(this ImuTrack track, Func<Vec3, Vec3> change) =>
        track with { MagUt = [.. track.MagUt!.Select(change)] };

    /// <summary>The times of the rows that carry a flag.</summary>
    public static double[] TimesFlagged(this ImuTrack track, OrientationTrack estimate, SampleFlags flag) =>
        [.. track.TimeS.Where((_, row) => estimate.Flags[row].HasFlag(flag))];
}
