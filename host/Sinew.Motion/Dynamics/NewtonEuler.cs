using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Dynamics;

/// <summary>A force and a moment along the world's axes.</summary>
internal readonly record struct Load(Vec3 ForceN, Vec3 MomentNm)
{
    public static Load operator -(Load load) => new(-load.ForceN, -load.MomentNm);
}

/// <summary>Inverse dynamics of a leg, from the foot up (Šlajpah 2015).</summary>
internal static class NewtonEuler
{
    /// <summary>What the hip, knee and ankle each apply to the segment below them, about their centres.</summary>
    public static Load[] UpTheLeg(LegState leg, Vec3 groundForceN, Anthropometry sizes, double bodyMassKg)
    {
        var joints = new Load[leg.Segments.Length];
        var fromBelow = new Load(groundForceN, Vec3.Zero);
        Vec3 appliedAtM = leg.PressureCentreM;
        for (int index = joints.Length - 1; index >= 0; index--)
        {
            (Segment segment, RigidMotion motion, _) = leg.Segments[index];
            joints[index] = AtUpperJoint(motion, sizes.InertiaOf(segment.Part, bodyMassKg), fromBelow, appliedAtM);
            fromBelow = -joints[index];
            appliedAtM = sizes.JointInParentM(segment);
        }

        return joints;
    }

    /// <summary>
    /// The load that the upper joint must add to the one from below for the segment to move as it does.
    /// </summary>
    /// <param name="appliedAtM">Where the load from below acts, in the segment's frame.</param>
    public static Load AtUpperJoint(RigidMotion motion, SegmentInertia inertia, Load fromBelow, Vec3 appliedAtM)
    {
        // Specific force has gravity in it already, so weight needs no term of its own.
        Vec3 neededN = inertia.MassKg * motion.WorldForceAtMps2(inertia.CentreOfMassM);
        Vec3 spinNm = inertia.InertiaKgM2.Scaled(motion.RateChangeRadPerS2)
            + motion.RateRadPerS.Cross(inertia.InertiaKgM2.Scaled(motion.RateRadPerS));
        Vec3 neededNm = motion.ToWorld.Rotate(spinNm) + motion.ToWorld.Rotate(inertia.CentreOfMassM).Cross(neededN);
        Vec3 suppliedNm = fromBelow.MomentNm + motion.ToWorld.Rotate(appliedAtM).Cross(fromBelow.ForceN);
        return new Load(neededN - fromBelow.ForceN, neededNm - suppliedNm);
    }
}
