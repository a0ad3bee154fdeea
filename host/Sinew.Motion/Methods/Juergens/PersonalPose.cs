using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>Makes the neutral stand show a wearer's own joint angles in place of zeros.</summary>
internal static class PersonalPose
{
    private const string Note = "The neutral stand is taken to have the joint angles of the wearer's body file.";

    public static BodyAlignment Apply(PoseTemplate template, BodyAlignment alignment)
    {
        // The solver takes a joint's own zero off its rotation, so the stand has that much in it, before and after.
        Vec3 ZerosDeg(Segment lower) =>
            Vec3.UnitZ * (alignment.Mountings.GetValueOrDefault(lower)?.RotationZeroDeg ?? 0);
        Quat Posed(Segment segment) => ToPelvis(lower => template.AnglesDeg(lower) + ZerosDeg(lower), segment);

        Quat pelvisTilt = PelvisTilt(Posed, alignment.Mountings.Keys);
        Dictionary<Segment, Mounting> mountings = alignment.Mountings.ToDictionary(
            worn => worn.Key,
            worn => worn.Value with
            {
                SegmentToSensor =
                    worn.Value.SegmentToSensor * ToPelvis(ZerosDeg, worn.Key).Inverse * pelvisTilt * Posed(worn.Key),
            });
        return alignment with
        {
            Mountings = mountings,
            Arms = ArmsFor(mountings, alignment),
            Notes = [.. alignment.Notes, Note],
        };
    }

    /// <summary>The same lever arms, in the segment frames that other mountings give.</summary>
    public static Dictionary<Segment, LeverArms> ArmsFor(Dictionary<Segment, Mounting> mountings, BodyAlignment known)
    {
        Vec3 Reframed(Segment segment, Vec3 armM) =>
            mountings[segment].SegmentToSensor.RotateBack(known.Mountings[segment].SegmentToSensor.Rotate(armM));

        return BodyTree.JointsAmong(mountings.Keys).Where(known.Arms.ContainsKey).ToDictionary(
            lower => lower,
            lower => new LeverArms(
                Reframed(lower.Parent(), known.Arms[lower].UpperM), Reframed(lower, known.Arms[lower].LowerM)));
    }

    /// <summary>What lays the feet of the measured legs flat, on average. Without legs, none.</summary>
    private static Quat PelvisTilt(Func<Segment, Quat> toPelvis, IEnumerable<Segment> worn)
    {
        Vec3 solesUp = worn.Where(segment => segment.IsInLeg())
            .Select(segment => segment with { Part = BodyPart.Foot })
            .Distinct()
            .Aggregate(Vec3.Zero, (sum, foot) => sum + toPelvis(foot).Rotate(Vec3.UnitZ));
        return Quat.FromRotationVector(Upright.Levelling(solesUp));
    }

    private static Quat ToPelvis(Func<Segment, Vec3> anglesDeg, Segment segment)
    {
        if (segment == Segment.Pelvis)
        {
            return Quat.Identity;
        }

        // A limb without a side has no sign for adduction and rotation, which are left at zero.
        Vec3 signs = JointAngles.Anatomical(segment, new Vec3(1, 1, 1));
        Vec3 anglesRad = anglesDeg(segment).Scaled(signs) * (Math.PI / 180);
        Quat sideways = signs.IsFinite ? Quat.AboutX(anglesRad.Y) * Quat.AboutZ(anglesRad.Z) : Quat.Identity;
        return ToPelvis(anglesDeg, segment.Parent()) * Quat.AboutY(anglesRad.X) * sideways;
    }
}
