using Sinew.Motion.Geometry;

namespace Sinew.Motion.Body;

/// <summary>
/// The sizes of a body, scaled from stature unless they are set. Lengths follow Jürgens (2016). The pelvis has
/// its origin midway between the hips.
/// </summary>
internal sealed record Anthropometry(double HeightM)
{
    private const double ThighShare = 0.245;
    private const double ShankShare = 0.246;
    private const double FootShare = 0.152;

    // The trunk bends about a point this far up from the hips towards the shoulders.
    private const double LumbarShare = 0.2;

    public double ThighLengthM { get; init; } = ThighShare * HeightM;

    public double ShankLengthM { get; init; } = ShankShare * HeightM;

    public double FootLengthM { get; init; } = FootShare * HeightM;

    /// <summary>From the hips to the shoulders.</summary>
    public double TrunkLengthM { get; init; } = 0.288 * HeightM;

    public double UpperArmLengthM { get; init; } = 0.196 * HeightM;

    public double ForearmLengthM { get; init; } = 0.146 * HeightM;

    /// <summary>From the midline to a shoulder joint centre, which lies a little inside the shoulder's edge.</summary>
    public double ShoulderOffsetM { get; init; } = 0.11 * HeightM;

    public double AnkleHeightM => 0.039 * HeightM;

    /// <summary>From the midline to a hip joint centre, about half as far as to the hip's outer edge.</summary>
    public double HipOffsetM { get; init; } = 0.05 * HeightM;

    public static Anthropometry FromLegLength(double hipToAnkleM) => new(hipToAnkleM / (ThighShare + ShankShare));

    public static Anthropometry FromFootLength(double footLengthM) => new(footLengthM / FootShare);

    /// <summary>
    /// Jürgens' lengths from a tape, taken between joint centres: his shank reaches the floor, and his widths are
    /// those of the skin. What the tape leaves open is scaled from the height.
    /// </summary>
    public static Anthropometry FromTape(double heightM, TapeMeasures tape)
    {
        var usual = new Anthropometry(heightM);
        double Taken(TapeLength length) => tape[length] ?? length.UsualShare * heightM;
        double OverUsual(TapeLength length) => Taken(length) / (length.UsualShare * heightM);

        double? legM = tape[TapeLength.HipHeight] - usual.AnkleHeightM;
        double shankM = tape[TapeLength.KneeHeight] - usual.AnkleHeightM
            ?? legM * ShankShare / (ThighShare + ShankShare)
            ?? usual.ShankLengthM;
        double thighM = legM - shankM ?? usual.ThighLengthM;
        double shoulderM = usual.ShoulderOffsetM * OverUsual(TapeLength.ShoulderWidth);
        double beyondElbowM = Taken(TapeLength.Forearm) + Taken(TapeLength.Hand);
        return usual with
        {
            ThighLengthM = thighM,
            ShankLengthM = shankM,
            FootLengthM = Taken(TapeLength.Foot),
            TrunkLengthM = Taken(TapeLength.ShoulderHeight) - thighM - shankM - usual.AnkleHeightM,
            UpperArmLengthM = tape[TapeLength.ArmSpan] / 2 - shoulderM - beyondElbowM ?? usual.UpperArmLengthM,
            ForearmLengthM = Taken(TapeLength.Forearm),
            ShoulderOffsetM = shoulderM,
            HipOffsetM = usual.HipOffsetM * OverUsual(TapeLength.PelvisWidth),
        };
    }

    /// <summary>A point of the sole in the foot's frame, given from the heel's rear edge: x forward, y left.</summary>
    public Vec3 SolePointM(double fromHeelM, double leftM) => new(fromHeelM - 0.22 * FootLengthM, leftM, -AnkleHeightM);

    /// <summary>A segment's origin in the neutral pose, from the ground under the pelvis.</summary>
    public Vec3 NeutralOriginM(Segment segment) => segment == Segment.Pelvis
        ? new(0, 0, ThighLengthM + ShankLengthM + AnkleHeightM)
        : NeutralOriginM(segment.Parent()) + JointInParentM(segment);

    /// <summary>A segment's far end in its own frame, for drawing it.</summary>
    public Vec3 TipM(Segment segment) => segment.Part switch
    {
        BodyPart.Pelvis => JointInParentM(new(BodyPart.Trunk)),
        BodyPart.Trunk => JointInParentM(new(BodyPart.Head)),
        BodyPart.Head => Vec3.UnitZ * 0.17 * HeightM,
        BodyPart.Foot => SolePointM(FootLengthM, 0),
        BodyPart.Hand => Vec3.UnitZ * -0.09 * HeightM,
        var part => JointInParentM(segment with { Part = part + 1 }),
    };

    /// <summary>Where a segment's origin, the centre of its joint, lies in its parent's frame.</summary>
    public Vec3 JointInParentM(Segment segment) => segment.Part switch
    {
        BodyPart.Thigh => new(0, segment.Side.OutwardSign() * HipOffsetM, 0),
        BodyPart.Shank => new(0, 0, -ThighLengthM),
        BodyPart.Foot => new(0, 0, -ShankLengthM),
        BodyPart.Trunk => new(0, 0, LumbarShare * TrunkLengthM),
        BodyPart.Head => new(0, 0, (1 - LumbarShare) * TrunkLengthM),
        BodyPart.UpperArm => new(0, segment.Side.OutwardSign() * ShoulderOffsetM, (1 - LumbarShare) * TrunkLengthM),
        BodyPart.Forearm => new(0, 0, -UpperArmLengthM),
        BodyPart.Hand => new(0, 0, -ForearmLengthM),
        _ => throw new ArgumentOutOfRangeException(nameof(segment), segment, "It has no parent."),
    };
}
