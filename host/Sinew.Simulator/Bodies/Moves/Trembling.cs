using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>Standing while the right arm trembles at elbow and wrist, with both arms hanging or held out.</summary>
/// <param name="RaisedDeg">How far the arms are raised forwards, in the first and last second.</param>
internal sealed record Trembling(double DurationS, double FrequencyHz, double RaisedDeg) : IMove
{
    private const double ElbowDeg = 0.5, WristDeg = 1.5, PronationDeg = 2;

    public Frame[] PoseAt(double timeS) => Figure.Squat(kneeRad: 0);

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

    public UpperPosture PostureAt(double timeS)
    {
        double held = Ease.Step(timeS, 0, 1) - Ease.Step(timeS, DurationS - 1, DurationS);
        double shake = held * Math.Sin(Math.Tau * FrequencyHz * timeS);
        var steady = new ArmPosture { ShoulderDeg = new(RaisedDeg * held, 0, 0) };
        return new UpperPosture
        {
            Left = steady,
            Right = steady with
            {
                ElbowDeg = ElbowDeg * shake,
                WristFlexionDeg = WristDeg * shake,
                PronationDeg = PronationDeg * shake,
            },
        };
    }
}
