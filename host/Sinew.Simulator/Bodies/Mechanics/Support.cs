using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>How a move means to carry the body's weight. The three shares of the vertical force add up to 1.</summary>
internal readonly record struct Support(FootSupport Left, FootSupport Right)
{
    public double SeatShare => 1 - Left.Share - Right.Share;

    /// <summary>On both feet alike, with the rest on the seat.</summary>
    public static Support Even(double feetShare, double along) =>
        new(new(feetShare / 2, along), new(feetShare / 2, along));
}

/// <param name="Along">The centre of pressure on the sole's midline, in foot lengths from the rear edge.</param>
internal readonly record struct FootSupport(double Share, double Along)
{
    /// <summary>How far that point may stray, in foot lengths: not at all from a line it may roll about.</summary>
    public double AlongGive => (Along - Sole.Heel) * (Sole.Forefoot - Along);
}

/// <summary>Places along the sole, in foot lengths from the rear edge.</summary>
internal static class Sole
{
    /// <summary>The line about which the foot rolls after heel strike.</summary>
    public const double Heel = 0.08;

    /// <summary>Under the centre of mass in the neutral stand.</summary>
    public const double Standing = 0.227;

    /// <summary>The line about which the foot rolls after heel rise. The toes ahead of it are taken to bend.</summary>
    public const double Forefoot = 0.81;

    /// <summary>The point of the sole's midline in the foot's frame.</summary>
    public static Vec3 PointM(Anthropometry sizes, double along) => sizes.SolePointM(along * sizes.FootLengthM, 0);
}
