using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>A move on the spot, run backwards. Accelerations are the same either way, so it stays balanced.</summary>
internal sealed record Reversed(IMove Move) : IMove
{
    public double DurationS => Move.DurationS;

    public Frame[] PoseAt(double timeS) => Move.PoseAt(DurationS - timeS);

    public Support SupportAt(double timeS) => Move.SupportAt(DurationS - timeS);

    public UpperPosture PostureAt(double timeS) => Move.PostureAt(DurationS - timeS);
}

/// <summary>Waiting in the pose with which a move begins.</summary>
internal sealed record PauseBefore(IMove Move, double DurationS) : IMove
{
    public Frame[] PoseAt(double timeS) => Move.PoseAt(0);

    public Support SupportAt(double timeS) => Move.SupportAt(0);

    public UpperPosture PostureAt(double timeS) => Move.PostureAt(0);
}
