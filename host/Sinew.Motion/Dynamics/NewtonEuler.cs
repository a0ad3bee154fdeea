using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Dynamics;

/// <summary>A force and a moment along the world's axes.</summary>
internal readonly record struct Load(Vec3 ForceN, Vec3 MomentNm)
{
    public static Load Unknown => new(Vec3.NaN, Vec3.NaN);

    public static Load operator -(Load load) => new(-load.ForceN, -load.MomentNm);
}

/// <summary>Inverse dynamics of a leg, from the foot up (Šlajpah 2015).</summary>
internal static class NewtonEuler
{
    /// <summary>What the hip, knee and ankle each apply to the segment below them, about their centres.</summary>
    /// <param name="ground">On the foot, at the centre of pressure.</param>
    public static Load[] UpTheLeg(LegState leg, Load ground, BodyMasses masses)
    {
        var joints = new Load[leg.Segments.Length];
        (Load fromBelow, Vec3 appliedAtM) = (ground, leg.PressureCentreM);
        for (int index = joints.Length - 1; index >= 0; index--)
        {
            ref readonly SegmentState state = ref leg.Segments[index];
            joints[index] = AtUpperJoint(state.Motion, masses[state.Segment], fromBelow, appliedAtM);
            (fromBelow, appliedAtM) = (-joints[index], state.InParentM);
        }

        return joints;
    }

    /// <summary>
    /// The load that the upper joint must add to the one from below for the segment to move as it does.
    /// </summary>
    /// <param name="appliedAtM">Where the load from below acts, in the segment's frame.</param>
    public static Load AtUpperJoint(in RigidMotion motion, SegmentInertia inertia, Load fromBelow, Vec3 appliedAtM)
    {
        // Specific force has gravity in it already, so weight needs no term of its own.
        Vec3 neededN = inertia.MassKg * motion.WorldForceAtMps2(inertia.CentreOfMassM);
        Vec3 spinNm = inertia.Times(motion.RateChangeRadPerS2)
            + motion.RateRadPerS.Cross(inertia.Times(motion.RateRadPerS));
        Vec3 neededNm = motion.ToWorld.Rotate(spinNm) + motion.ToWorld.Rotate(inertia.CentreOfMassM).Cross(neededN);
        Vec3 suppliedNm = fromBelow.MomentNm + motion.ToWorld.Rotate(appliedAtM).Cross(fromBelow.ForceN);
        return new Load(neededN - fromBelow.ForceN, neededNm - suppliedNm);
    }
}
