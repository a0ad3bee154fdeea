using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation;

/// <summary>A sensor-to-world orientation and its doubts, for every sample of a track.</summary>
public sealed record OrientationTrack(IReadOnlyList<Quat> SensorToWorld, SampleFlags[] Flags);

/// <summary>
/// A way to find one sensor's orientation from its gyro, accelerometer and, if present, magnetometer.
/// </summary>
public interface IOrientationMethod
{
    /// <summary>What <c>--filter</c> calls it.</summary>
    string Name { get; }

    /// <summary>
    /// Only <see cref="OrientationMethods.Device"/> reads <see cref="ImuTrack.DeviceOrientation"/>.
    /// </summary>
    OrientationTrack Estimate(ImuTrack track);
}
