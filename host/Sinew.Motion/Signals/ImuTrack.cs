using Sinew.Core.Calibration;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Signals;

/// <summary>
/// One inertial sensor's calibrated samples, in the sensor's own frame. A channel that the sensor lacks is null, and
/// a single reading that is absent is NaN. All lists are as long as <paramref name="TimeS"/>.
/// </summary>
/// <param name="Name">The segment's name, or whatever the source calls the sensor.</param>
/// <param name="TimeS">Never falling, and not necessarily even.</param>
public sealed record ImuTrack(string Name, double[] TimeS)
{
    public Segment? Segment => Body.Segment.FromName(Name);

    public IReadOnlyList<Vec3>? GyroRadPerS { get; init; }

    /// <summary>Specific force: at rest it points up.</summary>
    public IReadOnlyList<Vec3>? AccelMps2 { get; init; }

    /// <summary>A slower magnetometer either repeats its last reading or is NaN between readings.</summary>
    public IReadOnlyList<Vec3>? MagUt { get; init; }

    /// <summary>Sensor to world, as the device itself reported it.</summary>
    public IReadOnlyList<Quat>? DeviceOrientation { get; init; }

    public SampleFlags[]? Flags { get; init; }

    /// <summary>What a node applied to these readings when it last started; null for a table.</summary>
    internal ImuCalibration? Calibration { get; init; }

    // Some exports keep the columns of a channel that was not recorded.
    internal bool HasGyro => GyroRadPerS?.Any(reading => reading.IsFinite) == true;

    internal bool HasAccelerometer => AccelMps2?.Any(reading => reading.IsFinite) == true;
}
