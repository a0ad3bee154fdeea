using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation;

/// <summary>A sensor-to-world orientation and its doubts, for every sample of a track.</summary>
public sealed record OrientationTrack
{
    internal OrientationTrack(IReadOnlyList<Quat> sensorToWorld, SampleFlags[] flags) =>
        (SensorToWorld, Flags) = (sensorToWorld, flags);

    public IReadOnlyList<Quat> SensorToWorld { get; internal init; }

    public SampleFlags[] Flags { get; internal init; }
}

/// <summary>
/// A way to find one sensor's orientation from its gyro, accelerometer and, if present, magnetometer. Take one
/// from <see cref="OrientationMethods"/>; it cannot be implemented outside Sinew.
/// </summary>
public interface IOrientationMethod
{
    /// <summary>What <c>--filter</c> calls it.</summary>
    string Name { get; }

    /// <summary>
    /// Orients one track. Only <see cref="OrientationMethods.Device"/> reads <see cref="ImuTrack.DeviceOrientation"/>.
    /// </summary>
    /// <exception cref="InputException">The track lacks a channel that this filter needs, or is malformed.</exception>
    sealed OrientationTrack Orient(ImuTrack track)
    {
        TrialChecks.Require(track);
        return Estimate(track);
    }

    internal OrientationTrack Estimate(ImuTrack track);
}
