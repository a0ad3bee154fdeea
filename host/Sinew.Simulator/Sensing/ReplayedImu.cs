using MathNet.Numerics.Interpolation;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// A real recording at any instant, since a chip samples on its own clock. It holds still beyond its ends.
/// </summary>
/// <param name="startS">The track's time that is played at 0.</param>
internal sealed class ReplayedImu(ImuTrack track, double startS) : IImuSource
{
    private readonly Func<double, Vec3> _gyro = Curve(track.TimeS, track.GyroRadPerS!);
    private readonly Func<double, Vec3> _accel = Curve(track.TimeS, track.AccelMps2!);
    private readonly Func<double, Vec3>? _mag = HasReadings(track.MagUt) ? Curve(track.TimeS, track.MagUt!) : null;

    public bool HasMagnetometer => _mag is not null;

    public static bool CanPlay(ImuTrack track) => HasReadings(track.GyroRadPerS) && HasReadings(track.AccelMps2);

    public ImuSignal At(double timeS) => new(
        _gyro(startS + timeS), _accel(startS + timeS) + Dither(timeS), _mag?.Invoke(startS + timeS) ?? Vec3.Zero);

    // About half a count, without which a node would take a noise-free input at rest for a frozen chip.
    private static Vec3 Dither(double timeS) => new(0, 0, 0.003 * Math.Sin(281 * timeS));

    private static bool HasReadings(IReadOnlyList<Vec3>? readings) =>
        readings?.Any(reading => reading.IsFinite) == true;

    // Straight lines would blunt the impacts, and an ordinary spline would overshoot wildly in a gap.
    private static Func<double, Vec3> Curve(double[] timeS, IReadOnlyList<Vec3> readings)
    {
        int[] rows =
            [.. Enumerable.Range(0, timeS.Length).Where(row => readings[row].IsFinite).DistinctBy(row => timeS[row])];
        if (rows.Length < 3)
        {
            return _ => readings[rows[0]];
        }

        double[] knotsS = [.. rows.Select(row => timeS[row])];
        CubicSpline[] axes = [.. Enumerable.Range(0, 3).Select(axis =>
            CubicSpline.InterpolatePchipSorted(knotsS, [.. rows.Select(row => readings[row][axis])]))];
        return atS =>
        {
            double insideS = Math.Clamp(atS, knotsS[0], knotsS[^1]);
            return new Vec3(axes[0].Interpolate(insideS), axes[1].Interpolate(insideS), axes[2].Interpolate(insideS));
        };
    }
}
