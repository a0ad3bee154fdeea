using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Slajpah;

/// <summary>One sample for a <see cref="SegmentFilter"/>, in the sensor's frame unless named world.</summary>
/// <param name="AccelMps2">NaN leaves the accelerometer out, as a chain must while no foot is on the ground.</param>
/// <param name="Field">In the unit of the filter's reference field. NaN leaves the magnetometer out.</param>
internal readonly record struct SegmentInput(Vec3 GyroRadPerS, Vec3 AccelMps2, Vec3 Field)
{
    /// <summary>From the joint that the chain comes in by to the sensor: Šlajpah's r1.</summary>
    public Vec3 LeverArmM { get; init; }

    /// <summary>That joint's acceleration, without gravity.</summary>
    public Vec3 JointAccelWorldMps2 { get; init; }
}
