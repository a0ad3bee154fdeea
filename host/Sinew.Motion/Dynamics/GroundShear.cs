using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Dynamics;

/// <summary>
/// Estimates the horizontal ground force, which insoles cannot feel, from the motion of the whole body. It is given
/// one instant after another.
/// </summary>
/// <remarks>
/// Together the feet supply the body's horizontal acceleration. In steps the pelvis rocks under the trunk, so its
/// sensor says little of how the upper body accelerates; the body's balance about the centres of pressure tells that
/// instead. A small error of place gives that balance a lasting offset, which the accelerations remove.
/// </remarks>
internal sealed class GroundShear(BodyMasses masses, GroundShear? earlier)
{
    private const double LowestCentreM = 0.4;
    private const double OffsetMemoryS = 1;

    // In walking, the ground forces meet in a point above the centre of mass (Maus et al. 2010).
    private const double PivotAboveCentreM = 0.3;

    // Longer than any double support in walking.
    private const double LongestStepS = 0.7;

    private Vec3 _offsetN = earlier?._offsetN ?? Vec3.Zero;
    private double _lastS = double.NaN;
    private double _steppedAtS = earlier?._steppedAtS ?? double.MinValue;

    /// <returns>Each foot's whole force, with the measured vertical part unchanged.</returns>
    public Vec3[] Estimate(double atS, SegmentState pelvis, LegState[] legs)
    {
        (Vec3 centreM, Vec3 neededN, Vec3 neededNm) = Needs(pelvis, legs);
        Vec3 rockingN = RockingN(pelvis, legs, neededN, neededNm);
        if (rockingN.IsFinite)
        {
            _offsetN = Vec3.Lerp(_offsetN, rockingN, atS > _lastS ? 1 - Math.Exp((_lastS - atS) / OffsetMemoryS) : 0);
            _lastS = atS;
        }

        _steppedAtS = legs.Any(leg => leg.VerticalForceN == 0) ? atS : _steppedAtS;
        return atS < _steppedAtS + LongestStepS
            ? Share(neededN + rockingN - _offsetN, legs,
                [.. legs.Select(leg => AimedAt(centreM + Vec3.UnitZ * PivotAboveCentreM, leg))])
            : Share(neededN, legs, [.. legs.Select(leg => AimedAt(leg.Thigh.OriginM with { Z = centreM.Z }, leg))]);
    }

    private static Vec3 PressureCentreM(LegState leg) => leg.Foot.PlaceOf(leg.PressureCentreM);

    // This has the feet oppose each other when one is ahead, as they do.
    private static Vec3 AimedAt(Vec3 pivotM, LegState leg)
    {
        Vec3 towardsM = pivotM - PressureCentreM(leg);
        return towardsM * (leg.VerticalForceN / Math.Max(towardsM.Z, LowestCentreM));
    }

    /// <summary>What the feet's own parts leave of the whole goes by their loads.</summary>
    private static Vec3[] Share(Vec3 wholeN, LegState[] legs, Vec3[] ownN)
    {
        Vec3 restN = ownN.Aggregate(wholeN, (rest, own) => rest - own);
        double loadN = legs.Sum(leg => leg.VerticalForceN);
        return [.. legs.Zip(ownN, (leg, own) => leg.VerticalForceN == 0
            ? Vec3.Zero
            : (own + restN * (leg.VerticalForceN / loadN)) with { Z = leg.VerticalForceN })];
    }

    /// <summary>The centre of mass, and the force and moment about the origin that move the body as it does.</summary>
    private (Vec3 CentreM, Vec3 ForceN, Vec3 MomentNm) Needs(in SegmentState pelvis, LegState[] legs)
    {
        Vec3 centreM = Vec3.Zero, forceN = Vec3.Zero, momentNm = Vec3.Zero;
        Add(pelvis);
        foreach (LegState leg in legs)
        {
            foreach (ref readonly SegmentState state in leg.Segments.AsSpan())
            {
                Add(state);
            }
        }

        return (centreM, forceN, momentNm);

        void Add(in SegmentState state)
        {
            SegmentInertia inertia = masses[state.Segment];
            Load own = NewtonEuler.AtUpperJoint(state.Motion, inertia, default, Vec3.Zero);
            centreM += state.PlaceOf(inertia.CentreOfMassM) * (inertia.MassKg / masses.TotalKg);
            forceN += own.ForceN;
            momentNm += own.MomentNm + state.OriginM.Cross(own.ForceN);
        }
    }

    /// <summary>
    /// The force that the upper body adds if it rocks on the hips just enough to restore the balance.
    /// </summary>
    private Vec3 RockingN(SegmentState pelvis, LegState[] legs, Vec3 neededN, Vec3 neededNm)
    {
        double loadN = legs.Sum(leg => leg.VerticalForceN);
        Vec3 groundM = legs.Aggregate(Vec3.Zero, (sum, leg) => sum + PressureCentreM(leg) * leg.VerticalForceN) / loadN;
        Vec3 unbalancedNm = groundM.Cross(neededN) - neededNm;

        // A force on the upper body acts through its centre of percussion about the hips.
        SegmentInertia upper = masses[Segment.Pelvis];
        double percussionM = upper.InertiaKgM2.Y / (upper.MassKg * upper.CentreOfMassM.Z);
        double leverM = pelvis.PlaceOf(upper.CentreOfMassM).Z + percussionM - groundM.Z;
        return unbalancedNm.Cross(Vec3.UnitZ) / Math.Max(leverM, LowestCentreM);
    }
}
