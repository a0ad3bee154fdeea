using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Methods.Seel;

/// <summary>Both sensors of a hinge at one instant. Seel's method reads neither's orientation.</summary>
internal readonly record struct HingeSample(double TimeS, RigidMotion Upper, RigidMotion Lower)
{
    private const double LeastSpacingS = 0.05;
    private const double MovingRadPerS = 0.5;
    private const int MostForFitting = 600;

    public bool IsComplete =>
        Upper.IsKnown && Lower.IsKnown && (Upper.RateChangeRadPerS2 + Lower.RateChangeRadPerS2).IsFinite;

    /// <summary>With the gyros differentiated over five rows, which leaves NaN beside ends and gaps.</summary>
    public static HingeSample[] From(JointRows rows)
    {
        double stepS = Timing.TypicalStepS(rows.TimeS);
        return [.. rows.TimeS.Select((atS, row) => new HingeSample(atS, At(rows.Upper, row), At(rows.Lower, row)))];

        RigidMotion At(RigidMotion[] motions, int row) => motions[row] with
        {
            RateChangeRadPerS2 = row < 2 || row >= motions.Length - 2 ? Vec3.NaN
                : (motions[row - 2].RateRadPerS - motions[row + 2].RateRadPerS
                    + 8 * (motions[row + 1].RateRadPerS - motions[row - 1].RateRadPerS)) / (12 * stepS),
        };
    }

    /// <summary>Unclipped samples in motion, at most twenty a second, from all through the trial.</summary>
    public static HingeSample[] ForFitting(HingeSample[] samples)
    {
        HingeSample[] moving = [.. samples.Where(sample => sample.IsTelling)
            .DistinctBy(sample => Math.Floor(sample.TimeS / LeastSpacingS))];
        int count = Math.Min(moving.Length, MostForFitting);
        return [.. Enumerable.Range(0, count).Select(index => moving[(long)index * moving.Length / count])];
    }

    private bool IsTelling =>
        IsComplete
        && !(Upper.Flags | Lower.Flags).HasFlag(SampleFlags.Clipped)
        && Math.Max(Upper.RateRadPerS.Length, Lower.RateRadPerS.Length) > MovingRadPerS;
}
