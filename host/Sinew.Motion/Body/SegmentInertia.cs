using Sinew.Motion.Geometry;

namespace Sinew.Motion.Body;

/// <summary>A segment's mass properties in its own frame, whose origin is its upper joint centre.</summary>
/// <param name="InertiaKgM2">The diagonal of the inertia tensor about the centre of mass.</param>
/// <param name="OffDiagonalKgM2">The tensor's entries xy, xz and yz.</param>
internal readonly record struct SegmentInertia(
    double MassKg, Vec3 CentreOfMassM, Vec3 InertiaKgM2, Vec3 OffDiagonalKgM2 = default)
{
    /// <summary>The inertia tensor times a vector.</summary>
    internal Vec3 Times(Vec3 vector)
    {
        (double xy, double xz, double yz) = OffDiagonalKgM2;
        return InertiaKgM2.Scaled(vector)
            + new Vec3(xy * vector.Y + xz * vector.Z, xy * vector.X + yz * vector.Z, xz * vector.X + yz * vector.Y);
    }
}

/// <summary>What is known of a segment that is not the usual one, such as a prosthesis.</summary>
/// <param name="CentreOfMassM">Null for the usual place.</param>
/// <param name="InertiaKgM2">Null for the usual radii of gyration.</param>
internal sealed record SegmentMass(
    double MassKg, Vec3? CentreOfMassM = null, Vec3? InertiaKgM2 = null, Vec3 OffDiagonalKgM2 = default);

/// <summary>Whose body segment parameters apply.</summary>
public enum Sex
{
    Male,
    Female,
}
