using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies;

/// <summary>The seven segments and the loads on them at one instant.</summary>
public sealed class BodyState
{
    private readonly Skeleton _skeleton;
    private readonly SegmentState[] _segments;
    private readonly Reactions _reactions;

    internal BodyState(Skeleton skeleton, SegmentState[] segments, Reactions reactions)
    {
        _skeleton = skeleton;
        _segments = segments;
        _reactions = reactions;
    }

    /// <summary>What the chair exerts on the pelvis; zero when not seated.</summary>
    public Vec3 SeatForceWorldN => _reactions.Seat.ForceWorldN;

    /// <summary>The seat's force, and the point at which its line of action meets the ground.</summary>
    internal GroundLoad Seat => _reactions.Seat;

    internal HeelStrike LastStrike { get; init; }

    /// <summary>The pelvis, or a left or right thigh, shank or foot.</summary>
    public SegmentState this[Segment segment] => _segments[Skeleton.IndexOf(segment)];

    public GroundLoad Ground(Side side) => side switch
    {
        Side.Left => _reactions.Left,
        Side.Right => _reactions.Right,
        _ => throw new ArgumentOutOfRangeException(nameof(side), side, "A foot is left or right."),
    };

    /// <summary>Works out one leg's joint angles and loads.</summary>
    public LegTruth Leg(Side side) => Joints.Of(_skeleton, _segments, side, Ground(side));
}
