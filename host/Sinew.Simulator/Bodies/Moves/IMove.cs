using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>
/// A piece of movement of the <see cref="Figure"/>, from rest to rest. It begins facing along x with the ankles either
/// side of the origin, and holds its first and last pose outside its span.
/// </summary>
internal interface IMove
{
    double DurationS { get; }

    /// <summary>The spot on the ground where the next move begins.</summary>
    Frame End => Frame.Identity;

    /// <summary>The segments, in the order of <see cref="Skeleton.Segments"/>.</summary>
    Frame[] PoseAt(double timeS);

    Support SupportAt(double timeS);

    UpperPosture PostureAt(double timeS) => default;

    HeelStrike LastStrikeAt(double timeS) => default;
}

internal static class MoveExtensions
{
    private const double StepS = Jet.StepS;

    /// <summary>The segments with their derivatives, by central differences of the pose.</summary>
    public static SegmentState[] SegmentsAt(this IMove move, double timeS)
    {
        Frame[] before = move.PoseAt(timeS - StepS);
        Frame[] now = move.PoseAt(timeS);
        Frame[] after = move.PoseAt(timeS + StepS);
        var segments = new SegmentState[now.Length];
        for (int i = 0; i < now.Length; i++)
        {
            var (originM, rotation) = now[i];
            var turnInRad = (rotation * before[i].Rotation.Inverse).ToRotationVector();
            var turnOutRad = (after[i].Rotation * rotation.Inverse).ToRotationVector();
            segments[i] = new SegmentState(
                originM,
                rotation,
                (after[i].OriginM - originM - (originM - before[i].OriginM)) / (StepS * StepS),
                (turnOutRad + turnInRad) / (2 * StepS),
                (turnOutRad - turnInRad) / (StepS * StepS));
        }

        return segments;
    }
}
