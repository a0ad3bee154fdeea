using Sinew.Motion.Geometry;

namespace Sinew.Motion.Body;

/// <summary>The joint angles that one wearer really has in the neutral stand: Jürgens' (2016) personal pose.</summary>
/// <param name="anglesDeg">By result column. A name without a side stands for each side that is not named.</param>
internal sealed class PoseTemplate(IReadOnlyDictionary<string, double> anglesDeg)
{
    public static IReadOnlySet<string> AngleNames { get; } =
        BodyTree.JointsAmong(BodyTree.Segments).SelectMany(JointNames.Angles).ToHashSet();

    /// <summary>Of the joint above a segment, in the order of <see cref="JointNames.Angles"/>.</summary>
    public Vec3 AnglesDeg(Segment lower)
    {
        string[] sided = JointNames.Angles(lower), either = JointNames.Angles(lower with { Side = Side.None });
        double Angle(int axis) => anglesDeg.GetValueOrDefault(sided[axis], anglesDeg.GetValueOrDefault(either[axis]));
        return new Vec3(Angle(0), Angle(1), Angle(2));
    }
}
