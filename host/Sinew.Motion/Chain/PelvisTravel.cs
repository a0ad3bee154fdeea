using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

/// <summary>
/// Carries the pelvis over level ground. The point that a planted foot rolls on does not move, so the pelvis moves by
/// as much as that point seems to move the other way.
/// </summary>
internal sealed class PelvisTravel(Anthropometry sizes, PelvisTravel? earlier)
{
    // The lines about which a foot rolls at heel strike and at push-off.
    private readonly Vec3 _heelM = sizes.SolePointM(0.08 * sizes.FootLengthM, 0);
    private readonly Vec3 _ballM = sizes.SolePointM(0.82 * sizes.FootLengthM, 0);
    private LegState[]? _before;
    private Vec3 _placeM = earlier?._placeM ?? Vec3.Zero;

    /// <summary>The pelvis's place in the world. While it is unknown the body stays where it was last seen.</summary>
    public Vec3 Advance(LegState[] legs)
    {
        if (!legs.All(leg => leg.Foot.PlaceOf(Vec3.Zero).IsFinite))
        {
            _before = null;
            return Vec3.NaN;
        }

        bool byLoad = legs.Sum(leg => leg.VerticalForceN) > 0;
        Vec3 stepM = Vec3.Zero;
        double totalWeight = 0, groundM = double.PositiveInfinity;
        foreach ((LegState leg, LegState before) in legs.Zip(_before ?? legs))
        {
            Vec3 contactM = leg.Foot.PlaceOf(_heelM).Z < leg.Foot.PlaceOf(_ballM).Z ? _heelM : _ballM;
            double weight = byLoad ? leg.VerticalForceN : Stillness(leg.Foot.Motion);
            stepM += weight * (before.Foot.PlaceOf(contactM) - leg.Foot.PlaceOf(contactM));
            totalWeight += weight;
            groundM = Math.Min(groundM, leg.Foot.PlaceOf(contactM).Z);
        }

        _before = legs;
        return _placeM = (_placeM + stepM / totalWeight) with { Z = -groundM };
    }

    // A swinging foot stops turning twice in each swing, but it is speeding up or slowing down when it does.
    private static double Stillness(RigidMotion foot)
    {
        const double Mps2PerRadPerS = 3, TurningS = 0.1;
        Vec3 accelMps2 = foot.WorldForceAtMps2(Vec3.Zero) - World.RestingForceMps2;
        Vec3 changeRadPerS = accelMps2.IsFinite ? accelMps2 / Mps2PerRadPerS : foot.RateChangeRadPerS2 * TurningS;
        double activity = foot.RateRadPerS.LengthSquared + changeRadPerS.LengthSquared;
        return double.IsFinite(activity) ? Math.Pow(activity + 0.01, -2) : 1;
    }
}
