using Sinew.Motion.Geometry;
using Complex = System.Numerics.Complex;

namespace Sinew.Motion.Methods.Seel;

/// <summary>
/// A hinge's angle with no need of a heading: the upper segment's turn about the axis less the lower one's.
/// </summary>
/// <param name="upperZero">With <paramref name="lowerZero"/>, one direction as each sensor sees it at angle 0.</param>
internal sealed class HingeAngle(Hinge hinge, Vec3 upperZero, Vec3 lowerZero)
{
    /// <summary>The published weight of 0.01 at a step of 0.02 s.</summary>
    private const double TimeConstantS = 1.98;

    private const double LeastForceMps2 = 2;
    private const double LongestStepS = 0.25;

    private readonly JointPlane _upper = JointPlane.Across(hinge.Axis.Upper, upperZero);
    private readonly JointPlane _lower = JointPlane.Across(hinge.Axis.Lower, lowerZero);

    /// <summary>The angle between the two views of the centre's force; NaN if that lies along the axis.</summary>
    public double FromForcesRad(HingeSample sample)
    {
        (Vec3 upperMps2, Vec3 lowerMps2) = hinge.Centre.ForcesMps2(sample);
        Complex upper = _upper.Of(upperMps2), lower = _lower.Of(lowerMps2);
        return Math.Min(upper.Magnitude, lower.Magnitude) > LeastForceMps2 ? (lower / upper).Phase : double.NaN;
    }

    /// <summary>The integrated rate, drawn slowly towards the forces' angle. It starts afresh after a gap.</summary>
    public double[] FusedRad(HingeSample[] samples)
    {
        double[] anglesRad = new double[samples.Length];
        Array.Fill(anglesRad, double.NaN);
        HingeSample before = default;
        double angleRad = double.NaN;
        int heard = 0;
        for (int row = 0; row < samples.Length; row++)
        {
            HingeSample sample = samples[row];
            if (!double.IsFinite(hinge.Axis.RateRadPerS(sample)))
            {
                continue;
            }

            double stepS = sample.TimeS - before.TimeS, measuredRad = FromForcesRad(sample);
            if (stepS > LongestStepS || double.IsNaN(angleRad))
            {
                (angleRad, heard) = (measuredRad, 1);
            }
            else
            {
                angleRad += hinge.Axis.TurnRad(before, sample);
                if (double.IsFinite(measuredRad))
                {
                    // At first a plain mean, so that one poor reading is not remembered for seconds.
                    double weight = Math.Max(stepS / (TimeConstantS + stepS), 1.0 / ++heard);
                    angleRad += weight * Math.IEEERemainder(measuredRad - angleRad, 2 * Math.PI);
                }
            }

            (anglesRad[row], before) = (Math.IEEERemainder(angleRad, 2 * Math.PI), sample);
        }

        return anglesRad;
    }
}
