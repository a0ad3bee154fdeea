using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Mueller;

/// <summary>The elbow at one instant.</summary>
/// <param name="Joint">From the forearm's sensor to the upper arm's.</param>
/// <param name="RateRadPerS">The forearm's rate less the upper arm's, in the upper arm's sensor.</param>
internal readonly record struct ElbowSample(Quat Joint, Vec3 RateRadPerS);

/// <summary>Müller's elbow: two unit axes, which need not be perpendicular.</summary>
/// <param name="Flexion">In the upper arm's sensor.</param>
/// <param name="Pronation">In the forearm's sensor.</param>
internal readonly record struct TwoAxes(Vec3 Flexion, Vec3 Pronation)
{
    private const double LeastSineBetweenAxes = 0.1;

    /// <summary>
    /// The rate about neither axis, and its gradients with respect to each. All zero where the axes nearly coincide.
    /// </summary>
    public (double ErrorRadPerS, Vec3 ByFlexion, Vec3 ByPronation) Error(in ElbowSample sample)
    {
        Vec3 forearm = sample.Joint.Rotate(Pronation), normal = Flexion.Cross(forearm);
        double sine = normal.Length;
        if (sine < LeastSineBetweenAxes)
        {
            return default;
        }

        Vec3 inPlane = sample.RateRadPerS.Across(normal / sine) / sine;
        return (
            sample.RateRadPerS.Dot(normal) / sine,
            forearm.Cross(inPlane),
            sample.Joint.RotateBack(inPlane.Cross(Flexion)));
    }

    /// <summary>The parts of the rate that are about each axis.</summary>
    public (double Flexion, double Pronation) RatesRadPerS(in ElbowSample sample)
    {
        Vec3 forearm = sample.Joint.Rotate(Pronation), normal = Flexion.Cross(forearm);
        return (
            sample.RateRadPerS.Cross(forearm).Dot(normal) / normal.LengthSquared,
            Flexion.Cross(sample.RateRadPerS).Dot(normal) / normal.LengthSquared);
    }

    /// <summary>The turns about the two axes that lead from the zero pose to this one.</summary>
    public (double Flexion, double Pronation) AnglesRad(Quat zero, Quat joint) => (
        SignedAngleRad(Flexion, zero.Rotate(Pronation), joint.Rotate(Pronation)),
        SignedAngleRad(Pronation, joint.RotateBack(Flexion), zero.RotateBack(Flexion)));

    private static double SignedAngleRad(Vec3 axis, Vec3 from, Vec3 to) =>
        Math.Atan2(axis.Dot(from.Cross(to)), from.Across(axis).Dot(to));
}
