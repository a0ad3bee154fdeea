using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies;

/// <summary>The 15 segments and the loads on them at one instant.</summary>
internal sealed class BodyState
{
    private readonly Skeleton _skeleton;
    private readonly SegmentState[] _segments;
    private readonly Reactions _reactions;
    private readonly UpperBody _upperBody;

    // Worked out when first asked for. Threads that race find the same.
    private SegmentState[]? _upperSegments;

    internal BodyState(Skeleton skeleton, SegmentState[] segments, Reactions reactions, UpperBody upperBody)
    {
        _skeleton = skeleton;
        _segments = segments;
        _reactions = reactions;
        _upperBody = upperBody;
    }

    /// <summary>What a chair or bed exerts on the pelvis; zero when on the feet.</summary>
    public Vec3 SeatForceWorldN => _reactions.Seat.ForceWorldN;

    /// <summary>The seat's force, and the point at which its line of action meets the ground.</summary>
    internal GroundLoad Seat => _reactions.Seat;

    internal HeelStrike LastStrike { get; init; }

    /// <summary>Any segment of the tree; a limb needs its side.</summary>
    public SegmentState this[Segment segment] => UpperBody.IndexOf(segment) is >= 0 and var index
        ? (_upperSegments ??= _upperBody.On(_segments[Skeleton.Pelvis], _skeleton.Sizes))[index]
        : _segments[Skeleton.IndexOf(segment)];

    /// <summary>The joint between a segment and its parent, in the order of <see cref="JointNames.Angles"/>.</summary>
    public Vec3 AnglesDeg(Segment lower) => Joints.AnglesDeg(lower, this[lower.Parent()].ToWorld, this[lower].ToWorld);

    public GroundLoad Ground(Side side) => side switch
    {
        Side.Left => _reactions.Left,
        Side.Right => _reactions.Right,
        _ => throw new ArgumentOutOfRangeException(nameof(side), side, "A foot is left or right."),
    };

    /// <summary>Works out one leg's joint angles and loads.</summary>
    public LegTruth Leg(Side side) => Joints.Of(_skeleton, _segments, side, Ground(side));
}
