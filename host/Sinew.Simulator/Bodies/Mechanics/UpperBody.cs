using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>
/// Trunk, head and arms at one instant of a move. They only move: the loads treat them as one piece with the pelvis.
/// </summary>
/// <param name="TimeScale">The wearer's seconds in one of the move's.</param>
internal readonly record struct UpperBody(IMove Move, double MoveS, double TimeScale)
{
    private static readonly Segment[] Chain =
    [
        new(BodyPart.Trunk),
        new(BodyPart.Head),
        .. from side in new[] { Side.Left, Side.Right }
           from part in new[] { BodyPart.UpperArm, BodyPart.Forearm, BodyPart.Hand }
           select new Segment(part, side),
    ];

    /// <summary>Each after its parent.</summary>
    public static IReadOnlyList<Segment> Segments => Chain;

    /// <summary>Negative for any other segment.</summary>
    public static int IndexOf(Segment segment) => Array.IndexOf(Chain, segment);

    /// <summary>In the order of <see cref="Segments"/>.</summary>
    public SegmentState[] On(SegmentState pelvis, Anthropometry sizes)
    {
        UpperPosture before = Move.PostureAt(MoveS - Jet.StepS), now = Move.PostureAt(MoveS);
        UpperPosture after = Move.PostureAt(MoveS + Jet.StepS);
        var states = new SegmentState[Chain.Length];
        foreach (var (index, segment) in Chain.Index())
        {
            SegmentState parent = index == 0 ? pelvis : states[IndexOf(segment.Parent())];
            SegmentState state = parent.MovedTo(sizes.JointInParentM(segment));
            Vec3 a = before.AnglesDeg(segment), b = now.AnglesDeg(segment), c = after.AnglesDeg(segment);
            Vec3 radPerDeg = double.DegreesToRadians(1) * Joints.Signs(segment);
            double stepS = Jet.StepS * TimeScale;
            states[index] = state
                .Turned(radPerDeg.X * Vec3.UnitY, Jet.Through(a.X, b.X, c.X, stepS))
                .Turned(radPerDeg.Y * Vec3.UnitX, Jet.Through(a.Y, b.Y, c.Y, stepS))
                .Turned(radPerDeg.Z * Vec3.UnitZ, Jet.Through(a.Z, b.Z, c.Z, stepS));
        }

        return states;
    }
}
