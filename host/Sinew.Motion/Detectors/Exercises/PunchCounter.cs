using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Exercises;

/// <summary>
/// A punch throws a raised forearm out, turns it back hard and stops it again, while the trunk does not
/// bounce. It is judged when the turn has reached the middle of a short window.
/// </summary>
internal sealed class PunchCounter(Segment forearm, RepetitionLog log) : IDetector
{
    private const int HalfFrames = 35;
    private const double LeastTurnMps2 = 2 * World.GravityMps2, FullTurnMps2 = 4 * World.GravityMps2;
    private const double LeastThrowMps2 = 0.5 * World.GravityMps2;
    private const double MostBounceMps2 = 0.35 * World.GravityMps2;

    // The turn pulls towards the elbow, which shows how the forearm was held in any mounting. Hanging is 0.
    private const double LeastGuardDeg = 70;

    // Outward and homeward speed together, which a knock or a shake does not reach.
    private const double LeastReversalMps = 2.5;

    private readonly CausalLowPass _arm = new(cutoffHz: 8, AccelFrame.RateHz);
    private readonly CausalLowPass _trunk = new(cutoffHz: 3, AccelFrame.RateHz);
    private readonly Inclination _guard = new(cutoffHz: 0.3);
    private readonly Window<Moment> _moments = new(2 * HalfFrames + 1);

    public void Add(AccelFrame frame)
    {
        _guard.Add(frame[forearm]);
        Vec3 thrustMps2 = _arm.Next(frame[forearm]) - _guard.GravityMps2;
        double bounceMps2 = Math.Abs(_trunk.Next(frame[ExerciseKind.Trunk]).Length - World.GravityMps2);
        _moments.Add(new(thrustMps2, _guard.GravityMps2, bounceMps2));
        if (_moments.IsFull && IsTurn(_moments.Values))
        {
            Judge(_moments.Values, frame.AtS);
        }
    }

    public void Pause(double atS) => _moments.Clear();

    /// <summary>Whether the middle is the hardest thrust, on a steady trunk. Unknown readings say no.</summary>
    private static bool IsTurn(ReadOnlySpan<Moment> moments)
    {
        double turnMps2 = moments[HalfFrames].ThrustMps2.Length;
        bool isTurn = turnMps2 >= LeastTurnMps2;
        for (int index = 0; isTurn && index < moments.Length; index++)
        {
            isTurn = moments[index].ThrustMps2.Length <= turnMps2 && moments[index].BounceMps2 <= MostBounceMps2;
        }

        return isTurn;
    }

    /// <summary>One side of the turn: the speed that it reverses, and how far off the opposite thrust ends.</summary>
    private static (double SpeedMps, int? ThrowFrames) Flank(ReadOnlySpan<Moment> moments, int step)
    {
        Vec3 line = moments[HalfFrames].ThrustMps2.Normalized();
        (double speedMps, int? throwFrames, bool isTurning) = (0, null, true);
        for (int frames = 1; frames <= HalfFrames; frames++)
        {
            double alongMps2 = moments[HalfFrames + step * frames].ThrustMps2.Dot(line);
            isTurning &= alongMps2 > 0;
            speedMps += isTurning ? alongMps2 * AccelFrame.StepS : 0;
            throwFrames = alongMps2 < -LeastThrowMps2 ? frames : throwFrames;
        }

        return (speedMps, throwFrames);
    }

    private void Judge(ReadOnlySpan<Moment> moments, double nowS)
    {
        Vec3 turnMps2 = moments[HalfFrames].ThrustMps2;
        bool isRaised = Vec3.AngleDeg(turnMps2, moments[0].GravityMps2) >= LeastGuardDeg;
        if (isRaised && Flank(moments, -1) is (var outMps, { } outFrames)
            && Flank(moments, 1) is (var backMps, { } backFrames) && outMps + backMps >= LeastReversalMps)
        {
            double turnS = nowS - HalfFrames * AccelFrame.StepS;
            (double, double) span = (turnS - outFrames * AccelFrame.StepS, turnS + backFrames * AccelFrame.StepS);
            log.Add(Exercise.Punch, forearm, span, turnMps2.Length / FullTurnMps2, nowS);
        }
    }

    private readonly record struct Moment(Vec3 ThrustMps2, Vec3 GravityMps2, double BounceMps2);
}
