using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>A share of the vertical force at a point of the ground.</summary>
/// <param name="AlongM">The point's give: how far it may move forwards or backwards.</param>
/// <param name="AcrossM">The same, sideways.</param>
internal readonly record struct Contact(double Share, Vec3 PointM, Vec3 AlongM, Vec3 AcrossM);

/// <summary>Where the feet and the seat carry the body.</summary>
internal readonly record struct Contacts(Contact Left, Contact Right, Contact Seat)
{
    // In foot lengths.
    private const double SidewaysGive = 0.04;
    private const double SeatGive = 1;

    // That of an imagined contact, which takes what no real one can and leaves it as the residual.
    private const double ResidualGiveM = 0.0003;

    /// <summary>The centre of pressure of all three together.</summary>
    public Vec3 CentreM => Left.Share * Left.PointM + Right.Share * Right.PointM + Seat.Share * Seat.PointM;

    public static Contacts Planned(Anthropometry sizes, SegmentState[] segments, Support support)
    {
        SegmentState pelvis = segments[Skeleton.Pelvis];
        double seatGiveM = SeatGive * sizes.FootLengthM;
        return new(
            UnderFoot(sizes, segments[Skeleton.Foot(Side.Left)], support.Left),
            UnderFoot(sizes, segments[Skeleton.Foot(Side.Right)], support.Right),
            new(support.SeatShare, pelvis.OriginWorldM with { Z = 0 }, seatGiveM * Vec3.UnitX, seatGiveM * Vec3.UnitY));
    }

    /// <summary>
    /// Brings the common centre to <paramref name="targetM"/> with the least change, weighted by give: first load
    /// passes between the feet, then the points shift.
    /// </summary>
    public Contacts Centred(Vec3 targetM)
    {
        // This give vanishes with either foot's load, so that no foot is asked to pull.
        double shareGive = Left.Share * Right.Share;
        Vec3 transferM = shareGive * (Left.PointM - Right.PointM);
        double transfer = shareGive * Used(transferM, Pull(targetM, transferM));
        Contacts shared = this with
        {
            Left = Left with { Share = Left.Share + transfer },
            Right = Right with { Share = Right.Share - transfer },
        };

        Vec3 pull = shared.Pull(targetM, Vec3.Zero);
        return new(Shifted(shared.Left, pull), Shifted(shared.Right, pull), Shifted(Seat, pull));
    }

    private static Contact UnderFoot(Anthropometry sizes, in SegmentState foot, FootSupport support)
    {
        Vec3 leftM = sizes.FootLengthM * foot.ToWorld.Rotate(Vec3.UnitY) with { Z = 0 };
        Vec3 pointM = foot.PositionAt(Sole.PointM(sizes, support.Along)) with { Z = 0 };
        return new(support.Share, pointM, support.AlongGive * leftM.Cross(Vec3.UnitZ), SidewaysGive * leftM);
    }

    private static Contact Shifted(Contact contact, Vec3 pull) => contact with
    {
        PointM = contact.PointM
            + contact.AlongM * Used(contact.Share * contact.AlongM, pull)
            + contact.AcrossM * Used(contact.Share * contact.AcrossM, pull),
    };

    /// <summary>How much of a give is taken up. The limit keeps a foot pushing, and within its sole.</summary>
    private static double Used(Vec3 giveM, Vec3 pull) => Math.Clamp(giveM.Dot(pull), -1, 1);

    /// <summary>The Lagrange multiplier of the least change: each give moves in proportion to its part of it.</summary>
    private Vec3 Pull(Vec3 targetM, Vec3 transferM)
    {
        ReadOnlySpan<Vec3> givesM =
        [
            Left.Share * Left.AlongM, Left.Share * Left.AcrossM,
            Right.Share * Right.AlongM, Right.Share * Right.AcrossM,
            Seat.Share * Seat.AlongM, Seat.Share * Seat.AcrossM,
            ResidualGiveM * Vec3.UnitX, ResidualGiveM * Vec3.UnitY, transferM,
        ];
        double xx = 0, xy = 0, yy = 0;
        foreach (Vec3 giveM in givesM)
        {
            xx += giveM.X * giveM.X;
            xy += giveM.X * giveM.Y;
            yy += giveM.Y * giveM.Y;
        }

        Vec3 missM = targetM - CentreM;
        return new Vec3(yy * missM.X - xy * missM.Y, xx * missM.Y - xy * missM.X, 0) / (xx * yy - xy * xy);
    }
}
