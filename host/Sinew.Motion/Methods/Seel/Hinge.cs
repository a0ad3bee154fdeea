using Sinew.Motion.Geometry;
using Complex = System.Numerics.Complex;

namespace Sinew.Motion.Methods.Seel;

/// <summary>Where a hinge lies between its two sensors, with the axis pointing one way in both.</summary>
internal sealed record Hinge(HingeAxis Axis, HingeCentre Centre)
{
    // Above this a thigh's soft tissue rings, and draws the axis towards its own.
    private const double CutoffHz = 4;

    // Short enough that the integrated angle does not drift within it.
    private const double PairingWindowS = 2;

    /// <summary>Null if the movement leaves it open.</summary>
    /// <param name="advice">Why it is null, and what the wearer should do.</param>
    public static Hinge? Find(JointRows rows, out string advice)
    {
        HingeSample[] samples = HingeSample.From(rows.Smoothed(CutoffHz));
        return HingeAxis.Find(HingeSample.ForFitting(samples), out advice) is { } axis ? Near(axis, samples) : null;
    }

    /// <summary>Completes an axis whose signs are arbitrary, by trying its lower end both ways round.</summary>
    public static Hinge Near(HingeAxis axis, HingeSample[] samples)
    {
        HingeSample[] chosen = HingeSample.ForFitting(samples);
        HingeCentre centre = HingeCentre.Find(chosen);
        HingeSample[][] windows = [.. samples.Where(sample => sample.IsComplete)
            .GroupBy(sample => Math.Floor(sample.TimeS / PairingWindowS), (_, window) => window.ToArray())];
        HingeAxis paired = new[] { axis, axis with { Lower = -axis.Lower } }
            .Select(each => each.AgreeingOnForce(chosen, centre))
            .MaxBy(each => Agreement(each, windows, sample => (sample.Upper.RateRadPerS, sample.Lower.RateRadPerS))
                + Agreement(each, windows, centre.ForcesMps2));
        return new Hinge(paired, centre.NearestSensors(paired));
    }

    // With matched signs, a vector across the axis is the same on both sides but for the joint's angle. That gives 1,
    // and a mirror image gives less.
    private static double Agreement(
        HingeAxis axis, HingeSample[][] windows, Func<HingeSample, (Vec3 Upper, Vec3 Lower)> vectorOf)
    {
        JointPlane upper = JointPlane.Any(axis.Upper), lower = JointPlane.Any(axis.Lower);
        double agreeing = 0, all = 0;
        foreach (HingeSample[] window in windows)
        {
            Complex sum = 0;
            double angleRad = 0;
            foreach ((HingeSample before, HingeSample sample) in window.Zip(window.Skip(1)))
            {
                angleRad += axis.TurnRad(before, sample);
                (Vec3 above, Vec3 below) = vectorOf(sample);
                Complex turn = lower.Of(below) * Complex.Conjugate(upper.Of(above));
                sum += turn * Complex.FromPolarCoordinates(1, -angleRad);
                all += turn.Magnitude;
            }

            agreeing += sum.Magnitude;
        }

        return agreeing / all;
    }
}
