using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>Standing upright: neutral, or while the knees unlock before a walk or straighten after it.</summary>
internal sealed record Stand(double DurationS, double FromKneeRad = 0, double ToKneeRad = 0) : IMove
{
    public Frame[] PoseAt(double timeS) =>
        Figure.Squat(FromKneeRad + (ToKneeRad - FromKneeRad) * Ease.Step(timeS, 0, DurationS));

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);
}
