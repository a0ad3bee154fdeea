using Sinew.Motion.Body;

namespace Sinew.Motion.Alignment.Placement;

/// <summary>
/// Tells the ends of a leg by how they swing: a foot fastest but with rests, and the pelvis hardly at all.
/// </summary>
internal static class LegEnds
{
    // In recorded walks a thigh swings at over 1 rad/s, and a well strapped pelvis at 0.1 to 0.7.
    private const double SwingingRadPerS = 0.8;
    private const double ClearSpeedRatio = 2;

    // In those walks a foot rests for 23-45 % of the time, and a shank or thigh for up to 16 %.
    private const double RestingShareOfSpeed = 0.2;
    private const double FootRestShare = 0.2;
    private const double ClearRestRatio = 1.5;

    /// <summary>The pelvis swapped with a thigh, or a foot with a segment above it.</summary>
    public static IEnumerable<Swap> Swaps(CoarseBody body, int[] steps) =>
        from lower in body.Sensors.Keys
        from upper in body.Sensors.Keys
        where (lower.Part == BodyPart.Thigh && upper == Segment.Pelvis)
            || (lower.Part == BodyPart.Foot && upper.IsInLeg() && upper != lower && upper.Side == lower.Side)
        let shared = steps
            .Where(row => body.Sensors[upper].Motion[row].IsKnown && body.Sensors[lower].Motion[row].IsKnown).ToArray()
        where shared.Length * body.RowS >= PlacementCheck.LeastStepsS
        let above = Of(body, upper, shared)
        let below = Of(body, lower, shared)
        where upper == Segment.Pelvis ? IsThighOverPelvis(above, below) : IsFootOverLeg(above, below)
        select new Swap(upper, lower);

    private static bool IsThighOverPelvis(Stride above, Stride below) =>
        below.SpeedRadPerS < SwingingRadPerS
        && above.SpeedRadPerS > Math.Max(SwingingRadPerS, ClearSpeedRatio * below.SpeedRadPerS);

    private static bool IsFootOverLeg(Stride above, Stride below) =>
        below.SpeedRadPerS > SwingingRadPerS / ClearSpeedRatio && above.SpeedRadPerS > below.SpeedRadPerS
        && above.RestShare > Math.Max(FootRestShare, ClearRestRatio * below.RestShare);

    private static Stride Of(CoarseBody body, Segment segment, int[] rows)
    {
        double[] speeds =
            [.. body.MotionOf(segment, rows).Select(motion => motion.RateRadPerS.Across(motion.Up).Length)];
        double rms = Math.Sqrt(speeds.Average(speed => speed * speed));
        return new(rms, speeds.Count(speed => speed < RestingShareOfSpeed * rms) / (double)speeds.Length);
    }

    /// <param name="SpeedRadPerS">RMS, leaving out turns about the vertical.</param>
    private sealed record Stride(double SpeedRadPerS, double RestShare);
}
