using Sinew.Motion.Body;

namespace Sinew.Motion.Alignment;

/// <summary>What self-calibration had to assume or could not find, and what the wearer can do about it.</summary>
internal static class AlignmentNotes
{
    public const string NeverStood =
        "The wearer never stood still upright, so zero is estimated from the movement. If the knees straighten in it, "
        + "the legs' flexion angles have offsets of 5 to 10°; other angles have up to 20°. Stand still for two "
        + "seconds, or give --pose.";

    public const string UnclearRises =
        "The movement hardly tells standing from sitting, so the legs' angles may be reversed. Walk a few steps too, "
        + "or give a --pose recording of the stand alone.";

    public const string PoseIsNoStand =
        "In the --pose recording the wearer seems to sit or squat. If so, the legs' angles are wrong; record a stand.";

    public const string PoseNotInTrial =
        "The trial never holds the --pose still, so the legs' rotations are zero at their mean in it. In walking, that "
        + "can offset a knee's rotation by 15° and its adduction by 6°. Stand still for two seconds in the trial.";

    public const string KneeAsHinge =
        "The rises did not show how thigh and shank face each other, so the knee is taken for a hinge: its rotation "
        + "and adduction are not reliable, nor is the ankle while the foot is lifted. Walk a few steps too.";

    public const string ForwardFromBow =
        "Forward is taken to be the way that the trunk leant furthest. If that was backwards or sideways, the angles "
        + "are wrong; to measure it, wear a sensor on a thigh too and walk a few steps.";

    public const string NoThighOrSteps =
        "Without several steps or a sensor on the thigh, the sign and zero of the ankle's angles are guesses. Walk "
        + "for five seconds too.";

    public const string ArmNeverHung =
        "the arm was not seen to hang straight, so the elbow's axes cannot be told apart; give --pose, or let it hang "
        + "still for two seconds and then bend the elbow";

    public const string PelvisFromMovement =
        "The pelvis's forward is taken from how it drops in steps or leans in rises. If the wearer does so unusually, "
        + "its tilt is mistaken for obliquity, and the hips' angles are off by as much.";

    public const string PronationByDevices =
        "Pronation's zero relies on the devices keeping their headings from the --pose recording to the trial. If they "
        + "were reset or restarted in between, hold the pose within the trial instead.";

    public const string HeadingsFromAxes =
        "Without accelerometers on both sides, a leg's joint has its heading from the axes of swing, so a rotation "
        + "that lasts for more than a few strides is lost.";

    public const string FewUnfeltSteps =
        "Orientations from so few steps hardly tell forward from backward, so a leg's angles may be reversed. Stand "
        + "still for two seconds, and then walk for five.";

    /// <summary>Null if the movement shows one north.</summary>
    public static string? North(bool? isShared) => isShared switch
    {
        true => null,
        false => "The devices do not share a heading. That is mended in legs and elbows, but angles beside a trunk, "
            + "head or hand are right only while that segment is upright; record without heading resets.",
        null => "Joints that show no axis rely on the devices sharing a heading, which the movement could not confirm.",
    };

    public static string FirstStill(double atS) => FormattableString.Invariant(
        $"Orientations alone do not show which posture is a stand. Zero is the still period at {atS:F1} s; ")
        + "if the wearer was not then upright with hanging arms, give --pose.";

    public static string AsUsuallyWorn(Segment segment, bool hasZero) =>
        "There is too little movement to find the joints' axes, so they are assumed: the z axis of the sensor on "
        + $"{segment} points {(segment == Segment.Pelvis ? "backwards" : "sideways, away from the body")}. If not, "
        + "flexion and adduction are mixed up or reversed. "
        + (hasZero ? "" : "Zero is the mean posture of this take, whatever that was. ")
        + "To measure them, stand still for two seconds and then walk a few steps.";

    public static string PronationZero(Side side) =>
        $"Without a heading in the pose, forearm_pronation{side.Suffix()} is zero as the forearm was turned while the "
        + "arm hung lowest in the trial, which may be 50° from the pose. Hold the pose within the trial instead.";

    /// <summary>For a segment that has neither a leg nor an elbow to take its direction from.</summary>
    public static string NoForward(Segment segment) => "its movement does not tell forward from backward or sideways; "
        + segment.Part switch
        {
            BodyPart.UpperArm or BodyPart.Forearm or BodyPart.Hand =>
                "wear sensors on both the upper arm and the forearm, and bend the elbow",
            _ => "stand still and then bow deeply with a sensor on the trunk, or add sensors down to a thigh and walk",
        };
}
