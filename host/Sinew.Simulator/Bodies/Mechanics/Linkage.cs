using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>The motion of a frame that moves on another one. Points and axes are in the carrying frame.</summary>
internal static class Linkage
{
    public static SegmentState MovedTo(this in SegmentState frame, Vec3 pointM) =>
        frame with { OriginWorldM = frame.PositionAt(pointM), OriginAccelWorldMps2 = frame.AccelAt(pointM) };

    public static SegmentState Slid(this in SegmentState frame, Vec3 unitAxis, Jet distanceM)
    {
        Vec3 along = frame.ToWorld.Rotate(unitAxis);
        Vec3 coriolisMps2 = 2 * distanceM.Rate * frame.RateWorldRadPerS.Cross(along);
        return frame with
        {
            OriginWorldM = frame.OriginWorldM + distanceM.Value * along,
            OriginAccelWorldMps2 = frame.AccelAt(distanceM.Value * unitAxis) + coriolisMps2 + distanceM.Accel * along,
        };
    }

    /// <summary>About its own origin, by <paramref name="amount"/> times the rotation vector.</summary>
    public static SegmentState Turned(this in SegmentState frame, Vec3 rotationRad, Jet amount)
    {
        Vec3 about = frame.ToWorld.Rotate(rotationRad);
        return frame with
        {
            ToWorld = frame.ToWorld * Quat.FromRotationVector(amount.Value * rotationRad),
            RateWorldRadPerS = frame.RateWorldRadPerS + amount.Rate * about,
            RateChangeWorldRadPerS2 = frame.RateChangeWorldRadPerS2
                + amount.Accel * about + amount.Rate * frame.RateWorldRadPerS.Cross(about),
        };
    }

    /// <summary>The sine of a joint's turn about y: how far the lower segment's z lies along the upper's x.</summary>
    public static Jet Bend(in SegmentState upper, in SegmentState lower)
    {
        var (x, xRate, xAccel) = Axis(upper, Vec3.UnitX);
        var (z, zRate, zAccel) = Axis(lower, Vec3.UnitZ);
        return new(x.Dot(z), xRate.Dot(z) + x.Dot(zRate), xAccel.Dot(z) + 2 * xRate.Dot(zRate) + x.Dot(zAccel));
    }

    private static (Vec3 Value, Vec3 Rate, Vec3 Accel) Axis(in SegmentState frame, Vec3 unitAxis)
    {
        Vec3 axis = frame.ToWorld.Rotate(unitAxis);
        Vec3 rate = frame.RateWorldRadPerS.Cross(axis);
        return (axis, rate, frame.RateChangeWorldRadPerS2.Cross(axis) + frame.RateWorldRadPerS.Cross(rate));
    }
}
