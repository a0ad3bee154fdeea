namespace Sinew.Motion.Geometry;

/// <summary>The world frame: east, north, up.</summary>
internal static class World
{
    public const double GravityMps2 = 9.80665;

    /// <summary>What an accelerometer at rest reads.</summary>
    public static Vec3 RestingForceMps2 => new(0, 0, GravityMps2);
}
