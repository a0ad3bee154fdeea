using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>On the seat, each foot in turn is unloaded and slid to where a rise needs it.</summary>
internal sealed record PlaceFeet(ChairRise Rise) : IMove
{
    private const double EachS = 1;
    private const double UnloadingS = 0.2;

    public double DurationS => 2 * EachS;

    public Frame[] PoseAt(double timeS) =>
        new ChairPose(Rise.Feet.LeftAheadM * Slid(timeS), Rise.Feet.RightAheadM * Slid(timeS - EachS))
            .At(bend: 1, ChairPose.SeatedHipsM);

    public Support SupportAt(double timeS)
    {
        var (left, right) = Rise.SupportAt(0);
        return new(Unloaded(left, timeS), Unloaded(right, timeS - EachS));
    }

    public UpperPosture PostureAt(double timeS) => Rise.PostureAt(0);

    private static double Slid(double ownS) => Ease.Step(ownS, UnloadingS, EachS - UnloadingS);

    private static FootSupport Unloaded(FootSupport foot, double ownS) => foot with
    {
        Share = foot.Share * (1 - Ease.Load(ownS, 0, UnloadingS) + Ease.Load(ownS, EachS - UnloadingS, EachS)),
    };
}
