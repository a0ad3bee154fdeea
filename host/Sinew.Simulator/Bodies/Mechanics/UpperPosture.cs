using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>The joints above the pelvis, each as in <see cref="JointNames.Angles"/>. The default is neutral.</summary>
internal readonly record struct UpperPosture(Vec3 LumbarDeg, Vec3 NeckDeg, ArmPosture Left, ArmPosture Right)
{
    /// <summary>The joint between a segment and its parent.</summary>
    public Vec3 AnglesDeg(Segment lower)
    {
        ArmPosture arm = lower.Side == Side.Left ? Left : Right;
        return lower.Part switch
        {
            BodyPart.Trunk => LumbarDeg,
            BodyPart.Head => NeckDeg,
            BodyPart.UpperArm => arm.ShoulderDeg,
            BodyPart.Forearm => new(arm.ElbowDeg, 0, arm.PronationDeg),
            BodyPart.Hand => new(arm.RadialDeg, arm.WristFlexionDeg, 0),
            _ => throw new ArgumentOutOfRangeException(nameof(lower), lower, "Not above the pelvis."),
        };
    }
}

/// <summary>Elbow and wrist have two axes each. In the neutral posture the arm hangs with the thumb forward.</summary>
internal readonly record struct ArmPosture(
    Vec3 ShoulderDeg, double ElbowDeg, double PronationDeg, double RadialDeg, double WristFlexionDeg);
