using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>The loads from ground and seat that make the body move as it does.</summary>
/// <param name="Seat">Placed where its line of action meets the ground.</param>
internal readonly record struct Reactions(GroundLoad Left, GroundLoad Right, GroundLoad Seat)
{
    private const double CentreOfMassHeightShare = 0.57;

    /// <summary>
    /// Mechanics fixes only the sum of the loads, so <paramref name="support"/> says how to divide it. The forces and
    /// the moment about the vertical add up exactly; the tipping moment does as far as the contacts can give.
    /// </summary>
    public static Reactions Of(Skeleton skeleton, SegmentState[] segments, Support support)
    {
        Wrench demand = skeleton.Demand(segments);
        var (left, right, seat) = Contacts.Planned(skeleton.Sizes, segments, support).Centred(demand.ZeroMomentPointM);

        // Each leg pushes roughly along itself, so in double support the two feet also push against each other.
        Vec3 leftLeanM = segments[Skeleton.Thigh(Side.Left)].OriginWorldM - left.PointM;
        Vec3 rightLeanM = segments[Skeleton.Thigh(Side.Right)].OriginWorldM - right.PointM;
        Vec3 slope = (leftLeanM - rightLeanM).Across(Vec3.UnitZ) / (CentreOfMassHeightShare * skeleton.Sizes.HeightM);
        Vec3 opposedN = left.Share * right.Share * demand.ForceN.Z * slope;

        var onLeft = new GroundLoad(left.Share * demand.ForceN + opposedN, left.PointM, 0);
        var onRight = new GroundLoad(right.Share * demand.ForceN - opposedN, right.PointM, 0);
        var onSeat = new GroundLoad(seat.Share * demand.ForceN, seat.PointM, 0);
        double twistNm = (demand - Wrench.Of(onLeft) - Wrench.Of(onRight) - Wrench.Of(onSeat)).MomentNm.Z;
        return new(
            onLeft with { FreeMomentNm = left.Share * twistNm },
            onRight with { FreeMomentNm = right.Share * twistNm },
            onSeat with { FreeMomentNm = seat.Share * twistNm });
    }
}
