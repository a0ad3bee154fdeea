using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Transfers;

/// <summary>
/// Tells which of a thigh's postures is standing, though the recording may begin in either and hold no still stand:
/// it is the one in which the body is higher, and the one about which the thigh swings in walking.
/// </summary>
internal static class StandingThigh
{
    private const double TurningRadPerS = 0.17;
    private const double LeastTurnDeg = 45;
    private const double SamePostureDeg = 35;

    // A sensor just above the knee gains no more than this in a rise, so it counts as a full vote.
    private const double TellingHeightM = 0.05;
    private const double VotesPerWalkingS = 0.5;

    private const double WalkingRateRadPerS = 0.6;
    private const double WalkingJoltMps2 = 1;
    private const double WalkingSwingDeg = 18;

    /// <returns>Up in the sensor's frame when standing; null if the thigh never turns as far as in a rise.</returns>
    /// <param name="upper">A sensor on the waist or trunk, whose height changes more.</param>
    public static Vec3? Up(TiltAndClimb thigh, TiltAndClimb? upper)
    {
        Run[] turns = TurnsOf(thigh);
        if (turns.Length == 0)
        {
            return null;
        }

        Vec3 votes = WalkingVotes(thigh) + Vec3.Sum(turns.Select(turn =>
        {
            TiltAndClimb witness = upper?.Covers(new(turn.First, turn.First, turn.Last)) == true ? upper : thigh;
            double vote = Math.Clamp(witness.HeightGainM(turn.First, turn.Last) / TellingHeightM, -1, 1);
            return vote * (thigh.Up[turn.Last] - thigh.Up[turn.First]);
        }));
        Vec3[] stands = [.. turns.Select(turn => new[] { thigh.Up[turn.First], thigh.Up[turn.Last] }.MaxBy(votes.Dot))];
        Vec3 mean = Vec3.Sum(stands);
        Vec3 typical = stands.MaxBy(mean.Dot);
        return Vec3.Sum(stands.Where(up => Vec3.AngleDeg(up, typical) < SamePostureDeg)).Normalized();
    }

    private static Run[] TurnsOf(TiltAndClimb thigh)
    {
        Vec3[] rateRadPerS = LowPass.BothWays(thigh.TiltRateRadPerS, cutoffHz: 1.5, Timeline.StepS);
        List<Run> turns = Runs.Find(
            rateRadPerS.Length,
            row => rateRadPerS[row].Length > TurningRadPerS,
            (one, other) => rateRadPerS[one].Dot(rateRadPerS[other]) > 0,
            run => thigh.TiltDeg(run.First, run.Last) > LeastTurnDeg / 4);
        return [.. turns.Where(turn => thigh.TiltDeg(turn.First, turn.Last) > LeastTurnDeg)];
    }

    private static Vec3 WalkingVotes(TiltAndClimb thigh)
    {
        const double CutoffHz = 0.3;
        Vec3[] meanUp = LowPass.BothWays(thigh.Up, CutoffHz, Timeline.StepS);
        double[] swingDeg = VerticalMotion.Smoothed([.. thigh.Up.Zip(meanUp, Vec3.AngleDeg)], CutoffHz);
        double[] rateRadPerS =
            VerticalMotion.Smoothed([.. thigh.TiltRateRadPerS.Select(rate => rate.Length)], CutoffHz);
        double[] joltMps2 = VerticalMotion.Smoothed(thigh.JoltMps2, CutoffHz);
        return VotesPerWalkingS * Timeline.StepS * Vec3.Sum(meanUp.Where((_, row) =>
            rateRadPerS[row] > WalkingRateRadPerS && joltMps2[row] > WalkingJoltMps2
            && swingDeg[row] < WalkingSwingDeg));
    }
}
