namespace Sinew.Motion.Body;

/// <summary>What joints and their angles are called in results.</summary>
internal static class JointNames
{
    public static string Joint(Segment child) => child.Part switch
    {
        BodyPart.Trunk => "lumbar",
        BodyPart.Head => "neck",
        BodyPart.Thigh => "hip",
        BodyPart.Shank => "knee",
        BodyPart.Foot => "ankle",
        BodyPart.UpperArm => "shoulder",
        BodyPart.Forearm => "elbow",
        BodyPart.Hand => "wrist",
        _ => throw new ArgumentOutOfRangeException(nameof(child), child, "It lies beyond no joint."),
    };

    /// <summary>The joint's three angles, about y, x and z in turn.</summary>
    public static string[] Angles(Segment child)
    {
        string joint = Joint(child);
        string[] names = child.Part switch
        {
            BodyPart.Trunk or BodyPart.Head => [$"{joint}_flexion", $"{joint}_bending_right", $"{joint}_rotation_left"],
            BodyPart.Foot => ["ankle_dorsiflexion", "ankle_inversion", "ankle_internal_rotation"],
            BodyPart.Forearm => ["elbow_flexion", "elbow_adduction", "forearm_pronation"],
            BodyPart.Hand => ["wrist_radial_deviation", "wrist_flexion", "wrist_internal_rotation"],
            _ => [$"{joint}_flexion", $"{joint}_adduction", $"{joint}_internal_rotation"],
        };
        return Array.ConvertAll(names, name => name + child.Side.Suffix());
    }
}
