using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

/// <summary>
/// Keeps sensors without a magnetometer from drifting apart. Over a few strides, the flexion axes on the two sides of
/// a leg joint point the same way (after Laidig, Schauer and Seel 2017), so a lasting difference is taken for drift.
/// </summary>
internal sealed class HeadingHold
{
    // Long against a stride, so that rotation within one is kept.
    private const double TimeConstantS = 4;
    private const double LongestStepS = 0.05;

    private readonly Dictionary<Segment, (double TurnRad, double AtS)> _held = [];

    /// <summary>The lower segment's motion, turned about the vertical by the drift found so far.</summary>
    public RigidMotion Apply(Segment segment, RigidMotion upper, RigidMotion lower, double atS)
    {
        (double turnRad, double beforeS) = _held.GetValueOrDefault(segment, (0, atS));
        lower = lower with { ToWorld = Quat.AboutZ(turnRad) * lower.ToWorld };
        Vec3 upperAxis = upper.ToWorld.Rotate(Vec3.UnitY).Across(Vec3.UnitZ);
        Vec3 lowerAxis = lower.ToWorld.Rotate(Vec3.UnitY).Across(Vec3.UnitZ);
        double apartRad = Math.Atan2(lowerAxis.Cross(upperAxis).Z, lowerAxis.Dot(upperAxis));

        // An upright axis has no heading, and a leg at rest may well be held turned.
        double trust = upperAxis.Length * lowerAxis.Length * Math.Min(1, lower.RateRadPerS.Length);
        double changeRad = apartRad * trust * Math.Min(atS - beforeS, LongestStepS) / TimeConstantS;
        _held[segment] = (double.IsFinite(changeRad) ? turnRad + changeRad : turnRad, atS);
        return lower;
    }
}
