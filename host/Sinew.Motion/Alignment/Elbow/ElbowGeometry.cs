using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Elbow;

/// <summary>Both sensors of an arm at one instant, each in its own frame.</summary>
internal readonly record struct ArmRow(RigidMotion UpperArm, RigidMotion Forearm);

/// <summary>An elbow as two axes, one fixed to each sensor, and the heading between the sensors' worlds.</summary>
/// <param name="left">The flexion axis, in the upper arm's sensor.</param>
/// <param name="along">The pronation axis, from wrist to elbow, in the forearm's sensor.</param>
/// <param name="headingRad">The turn about the vertical from the forearm's world to the upper arm's.</param>
internal sealed class ElbowGeometry(Vec3 left, Vec3 along, double headingRad)
{
    private readonly Quat _heading = Quat.AboutZ(headingRad);

    public Vec3 Left => left;

    public Vec3 Along => along;

    public double HeadingRad => headingRad;

    /// <summary>From the forearm's sensor to the upper arm's.</summary>
    public Quat Joint(in ArmRow row) => row.UpperArm.ToWorld.Inverse * _heading * row.Forearm.ToWorld;

    /// <summary>
    /// The sine of the carrying angle, which such a joint keeps constant, and the rate at which that changes, which is
    /// the joint's turning about neither axis (Laidig, Weygers and Seel 2022).
    /// </summary>
    public (double Carrying, double StrayRadPerS) Constraints(in ArmRow row)
    {
        Quat joint = Joint(row);
        Vec3 forearm = joint.Rotate(along);
        Vec3 rateRadPerS = joint.Rotate(row.Forearm.RateRadPerS) - row.UpperArm.RateRadPerS;
        return (left.Dot(forearm), rateRadPerS.Dot(forearm.Cross(left)));
    }
}
