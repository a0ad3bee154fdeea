using Sinew.Motion.Geometry;

namespace Sinew.Files.Export;

/// <summary>
/// The axes of OpenSim and BVH: X, Y, Z are our x, z, -y. On a segment they point forward, up and to the right.
/// </summary>
internal static class YUp
{
    private const double DegPerRad = 180 / Math.PI;

    public static Vec3 Of(Vec3 ours) => new(ours.X, ours.Z, -ours.Y);

    /// <summary>
    /// The degrees of Rz·Rx·Ry about those axes, in that order. Of all that give the rotation, these are the nearest
    /// to <paramref name="previousDeg"/>, so that a curve of them has no jumps.
    /// </summary>
    public static Vec3 ZxyDeg(Quat ours, Vec3 previousDeg)
    {
        var rotation = new Quat(ours.W, ours.X, ours.Z, -ours.Y);
        Vec3 up = rotation.Rotate(Vec3.UnitY);

        // At 90° about X the other two axes coincide: the first angle stays, and the last takes what is left.
        double level = double.Hypot(up.X, up.Y);
        double zRad = level < 1e-9 ? previousDeg.X / DegPerRad : Math.Atan2(-up.X, up.Y);
        double xRad = Math.Atan2(up.Z, level);
        Quat rest = (Quat.AboutZ(zRad) * Quat.AboutX(xRad)).Inverse * rotation;
        Vec3 usualDeg = new Vec3(zRad, xRad, 2 * Math.Atan2(rest.Y, rest.W)) * DegPerRad;

        Vec3 Change(Vec3 toDeg) => new(
            Math.IEEERemainder(toDeg.X - previousDeg.X, 360), Math.IEEERemainder(toDeg.Y - previousDeg.Y, 360),
            Math.IEEERemainder(toDeg.Z - previousDeg.Z, 360));
        Vec3 usual = Change(usualDeg), other = Change(new(usualDeg.X + 180, 180 - usualDeg.Y, usualDeg.Z + 180));
        return previousDeg + (usual.LengthSquared <= other.LengthSquared ? usual : other);
    }
}
