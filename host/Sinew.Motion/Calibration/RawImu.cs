using Sinew.Core.Calibration;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration;

/// <summary>
/// An inertial sensor's readings before calibration, in any unit and about any zero. A triad that the sensor lacks is
/// null, and a reading that is absent is NaN.
/// </summary>
internal sealed record RawImu(double[] TimeS, Vec3[]? Gyro, Vec3[]? Accel, Vec3[]? Mag)
{
    /// <summary>What the sensor itself said of its samples, where it says anything.</summary>
    public SampleFlags[]? Flags { get; init; }

    /// <summary>Undoes the calibration that the track has been through.</summary>
    public static RawImu Of(ImuTrack track)
    {
        static Vec3[]? Undone(IReadOnlyList<Vec3>? values, TriadCalibration? calibration) =>
            (calibration is null ? values : values?.Select(TriadModel.Of(calibration).Undo))?.ToArray();
        return new(
            track.TimeS,
            Undone(track.GyroRadPerS, track.Calibration?.Gyro),
            Undone(track.AccelMps2, track.Calibration?.Accel),
            Undone(track.MagUt, track.Calibration?.Mag))
        {
            Flags = track.Flags,
        };
    }
}
