using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Dynamics;

/// <summary>
/// Estimates the horizontal ground force, which insoles cannot feel, from the motion of the whole body.
/// </summary>
internal static class GroundShear
{
    /// <summary>
    /// Together the feet supply the body's horizontal acceleration. How they share it is not measured: each force is
    /// aimed at the centre of mass, which has the feet oppose each other in double support, and the rest goes by load.
    /// </summary>
    /// <returns>Each foot's whole force, with the measured vertical part unchanged.</returns>
    public static Vec3[] AddTo(SegmentState pelvis, LegState[] legs, Anthropometry sizes, double bodyMassKg)
    {
        Vec3 centreOfMassM = Vec3.Zero, neededN = Vec3.Zero;
        foreach (SegmentState state in legs.SelectMany(leg => leg.Segments).Append(pelvis))
        {
            SegmentInertia inertia = sizes.InertiaOf(state.Segment.Part, bodyMassKg);
            centreOfMassM += state.PlaceOf(inertia.CentreOfMassM) * (inertia.MassKg / bodyMassKg);
            neededN += state.Motion.WorldForceAtMps2(inertia.CentreOfMassM) * inertia.MassKg;
        }

        Vec3[] aimedN = [.. legs.Select(leg =>
        {
            Vec3 towardsCentreM = centreOfMassM - leg.Foot.PlaceOf(leg.PressureCentreM);
            return towardsCentreM * (leg.VerticalForceN / Math.Max(towardsCentreM.Z, sizes.ShankLengthM));
        })];
        Vec3 restN = aimedN.Aggregate(neededN, (rest, aimed) => rest - aimed);
        double totalN = legs.Sum(leg => leg.VerticalForceN);
        return [.. legs.Zip(aimedN, (leg, aimed) => leg.VerticalForceN == 0
            ? Vec3.Zero
            : (aimed + restN * (leg.VerticalForceN / totalN)) with { Z = leg.VerticalForceN })];
    }
}
