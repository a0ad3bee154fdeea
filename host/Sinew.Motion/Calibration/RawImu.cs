using Sinew.Core.Calibration;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration;

/// <summary>
/// An inertial sensor's readings before calibration, in any unit and about any zero. A triad that the sensor lacks is
/// null, and a reading that is absent is NaN.
/// </summary>
public sealed record RawImu(double[] TimeS, Vec3[]? Gyro, Vec3[]? Accel, Vec3[]? Mag)
{
    /// <summary>What the sensor itself said of its samples, where it says anything.</summary>
    public SampleFlags[]? Flags { get; init; }

    /// <param name="inForce">The calibration that the track has been through, which is undone.</param>
    public static RawImu Of(ImuTrack track, ImuCalibration? inForce = null)
    {
        static Vec3[]? Undone(Vec3[]? values, TriadCalibration? calibration) =>
            values is null || calibration is null ? values : [.. values.Select(TriadModel.Of(calibration).Undo)];
        return new(
            track.TimeS,
            Undone(track.GyroRadPerS, inForce?.Gyro),
            Undone(track.AccelMps2, inForce?.Accel),
            Undone(track.MagUt, inForce?.Mag))
        {
            Flags = track.Flags,
        };
    }
}
