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

    // After a silence this long a node may have restarted, with any heading at all.
    private const double LongestSilenceS = 0.5;

    private readonly Dictionary<Segment, Held> _held = [];

    /// <summary>
    /// The lower segment's motion, turned about the vertical by the drift found so far. Call it from the hip down.
    /// </summary>
    public RigidMotion Apply(Segment segment, RigidMotion upper, RigidMotion lower, double atS)
    {
        Held held = _held.GetValueOrDefault(segment, new Held(0, 0, TimeConstantS, atS));
        double aboveRad = _held.GetValueOrDefault(segment.Parent()).TotalRad;
        Vec3 upperAxis = upper.ToWorld.Rotate(Vec3.UnitY).Across(Vec3.UnitZ);
        Vec3 lowerAxis = (Quat.AboutZ(aboveRad + held.JointRad) * lower.ToWorld).Rotate(Vec3.UnitY).Across(Vec3.UnitZ);
        double apartRad = Math.Atan2(lowerAxis.Cross(upperAxis).Z, lowerAxis.Dot(upperAxis));

        // An upright axis has no heading, and a leg at rest may well be held turned.
        double trust = upperAxis.Length * lowerAxis.Length * Math.Min(1, lower.RateRadPerS.Length);
        double weightS = trust * Math.Min(atS - held.AtS, LongestStepS);
        if (weightS > 0)
        {
            // A running mean, which starts afresh after a silence and becomes a fading one.
            double evidenceS =
                Math.Min(TimeConstantS, weightS + (atS - held.AtS > LongestSilenceS ? 0 : held.EvidenceS));
            held = new Held(held.JointRad + apartRad * weightS / evidenceS, 0, evidenceS, atS);
        }

        _held[segment] = held with { TotalRad = aboveRad + held.JointRad, AtS = weightS >= 0 ? atS : held.AtS };
        return lower with { ToWorld = Quat.AboutZ(aboveRad + held.JointRad) * lower.ToWorld };
    }

    /// <param name="JointRad">The drift across this joint.</param>
    /// <param name="TotalRad">With that of the joints above it.</param>
    private readonly record struct Held(double JointRad, double TotalRad, double EvidenceS, double AtS);
}
