using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>The one body for which all moves are laid out, in metres and seconds, and its legs' geometry.</summary>
internal static class Figure
{
    public const double MassKg = 75;
    public const double HeightM = 1.75;

    public static readonly Skeleton Skeleton = new(new Wearer(MassKg, HeightM));
    public static readonly Anthropometry Sizes = Skeleton.Sizes;

    // The lines about which a foot rolls, in its own frame.
    public static readonly Vec3 HeelM = Sole.PointM(Sizes, Sole.Heel);
    public static readonly Vec3 ForefootM = Sole.PointM(Sizes, Sole.Forefoot);

    private static readonly double ThighM = Sizes.ThighLengthM;
    private static readonly double ShankM = Sizes.ShankLengthM;

    /// <summary>From hip to ankle.</summary>
    public static double LegLengthM(double kneeRad) =>
        Math.Sqrt(ThighM * ThighM + ShankM * ShankM + 2 * ThighM * ShankM * Math.Cos(kneeRad));

    /// <summary>Ill-conditioned at a straight knee: a move that gets there prescribes the angle instead.</summary>
    public static double KneeRad(double legLengthM) =>
        Math.Acos(Math.Min(1, (legLengthM * legLengthM - ThighM * ThighM - ShankM * ShankM) / (2 * ThighM * ShankM)));

    public static Vec3 HipM(Frame pelvis, Side side) => pelvis.Place(Sizes.JointInParentM(new(BodyPart.Thigh, side)));

    /// <summary>How high a hip is when its knee has a given angle; its own height is not read.</summary>
    public static double HipHeightM(Vec3 hipM, Vec3 ankleM, double kneeRad)
    {
        double legM = LegLengthM(kneeRad);
        return ankleM.Z + Math.Sqrt(legM * legM - (hipM - ankleM).Across(Vec3.UnitZ).LengthSquared);
    }

    /// <summary>Both feet flat where the move begins, and both knees at one angle, which sets the height.</summary>
    public static Frame[] Squat(double kneeRad, double pelvisAheadM = 0, double leanRad = 0)
    {
        var anklesM = new Vec3(0, 0, Sizes.AnkleHeightM);
        var hipsM = new Vec3(pelvisAheadM, 0, 0);
        var pelvis = new Frame(hipsM with { Z = HipHeightM(hipsM, anklesM, kneeRad) }, Quat.AboutY(leanRad));
        return Pose(pelvis, Leg(Side.Left), Leg(Side.Right));

        (Frame, double) Leg(Side side) =>
            (new Frame(anklesM with { Y = side.OutwardSign() * Sizes.HipOffsetM }, Quat.Identity), kneeRad);
    }

    /// <summary>Fits thighs and shanks between pelvis and feet. Each knee angle must match its leg's length.</summary>
    public static Frame[] Pose(Frame pelvis, (Frame Foot, double KneeRad) left, (Frame Foot, double KneeRad) right)
    {
        var (leftThigh, leftShank) = Leg(pelvis, Side.Left, left.Foot, left.KneeRad);
        var (rightThigh, rightShank) = Leg(pelvis, Side.Right, right.Foot, right.KneeRad);
        return [pelvis, leftThigh, leftShank, left.Foot, rightThigh, rightShank, right.Foot];
    }

    private static (Frame Thigh, Frame Shank) Leg(Frame pelvis, Side side, Frame foot, double kneeRad)
    {
        // The knee points between foot and pelvis, so that hip and ankle share the twist.
        const double FollowsFoot = 0.65;
        Vec3 hipM = HipM(pelvis, side);
        Vec3 up = (hipM - foot.OriginM).Normalized();
        Vec3 hinge = Vec3.Lerp(pelvis.Left, foot.Left, FollowsFoot).Across(up).Normalized();

        var (sin, cos) = Math.SinCos(kneeRad);
        double thighAheadRad = Math.Atan2(ShankM * sin, ThighM + ShankM * cos);
        var thigh = new Frame(hipM, Quat.FromAxes(hinge.Cross(up), hinge, up) * Quat.AboutY(-thighAheadRad));
        return (thigh, thigh.Place(new Frame(new Vec3(0, 0, -ThighM), Quat.AboutY(kneeRad))));
    }
}
