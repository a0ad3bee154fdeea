using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>Catches a table in the wrong units, which would otherwise give confident nonsense.</summary>
internal static class Plausibility
{
    // Twice the range of common gyros.
    private const double FastestTurnRadPerS = 70;
    private const double SlowestStepS = 0.5;

    /// <summary>What looks wrong and what to do, or null.</summary>
    public static string? Doubt(ImuTrack track)
    {
        // Without a gyro nothing is integrated, and slow rates and gravity-free acceleration have their uses.
        if (track.GyroRadPerS is not { } gyro)
        {
            return null;
        }

        double stepS = Timing.TypicalStepS(track.TimeS);
        double turnRadPerS = SizeAtQuantile(gyro, 0.99);
        double forceMps2 = track.AccelMps2 is { } accel ? SizeAtQuantile(accel, 0.5) : double.NaN;
        FormattableString? doubt = (stepS, turnRadPerS, forceMps2) switch
        {
            { stepS: > SlowestStepS } =>
                $"t steps by {stepS:G4}, so it looks like milliseconds or a sample count; give it in seconds.",
            { turnRadPerS: > FastestTurnRadPerS } =>
                $"gx,gy,gz reach {turnRadPerS:G4}, so they look like degrees a second; give them in rad/s.",
            { forceMps2: < 4 } =>
                $"ax,ay,az are about {forceMps2:G2} in size, so they are in g or lack gravity; give m/s² with gravity.",
            { forceMps2: > 50 } =>
                $"ax,ay,az are about {forceMps2:G4} in size, so they look like raw counts or mg; give them in m/s².",
            _ => null,
        };
        return doubt is null ? null : FormattableString.Invariant(doubt);
    }

    private static double SizeAtQuantile(Vec3[] readings, double quantile) =>
        readings.Where(reading => reading.IsFinite).Select(reading => reading.Length).Quantile(quantile);
}
