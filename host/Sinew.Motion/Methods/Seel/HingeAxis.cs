using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Seel;

/// <summary>One hinge's unit axis in the frame of each of its sensors.</summary>
internal readonly record struct HingeAxis(Vec3 Upper, Vec3 Lower)
{
    private const int LeastSamples = 30;
    private const double LeastRateRadPerS = 0.1;

    // About the ratio of what soft tissue adds to a rate and to a force.
    private const double ForceWeightRadPerSPerMps2 = 0.15;

    /// <summary>From the gyros alone, so with either sign on either side; null if they leave it open.</summary>
    /// <param name="advice">Why it is null, and what the wearer should do.</param>
    public static HingeAxis? Find(HingeSample[] chosen, out string advice)
    {
        if (chosen.Length < LeastSamples)
        {
            advice = "it hardly moved; walk, or swing the leg in circles, for ten seconds";
            return null;
        }

        if (IsSmall(chosen.Select(sample => sample.Upper.RateRadPerS.Length - sample.Lower.RateRadPerS.Length)))
        {
            advice = "it was held stiff; bend and straighten it while the leg moves";
            return null;
        }

        Vec3[] upperAxes = PrincipalAxes([.. chosen.Select(sample => sample.Upper.RateRadPerS)]);
        Vec3[] lowerAxes = PrincipalAxes([.. chosen.Select(sample => sample.Lower.RateRadPerS)]);
        HingeAxis axis = upperAxes.SelectMany(_ => lowerAxes, (upper, lower) => new HingeAxis(upper, lower))
            .Select(start => start.Minimising(near => Array.ConvertAll(chosen, near.ErrorRadPerS)))
            .MinBy(fit => chosen.Select(fit.ErrorRadPerS).RootMeanSquare());
        if (IsSmall(chosen.Select(sample => sample.Upper.RateRadPerS.Cross(axis.Upper).Length)))
        {
            advice = "it moved in one plane only; turn, or swing the leg sideways as well";
            return null;
        }

        advice = "";
        return axis;
    }

    /// <summary>
    /// The axis near this one along which the two sides also feel the same force at the centre. In walking, the gyros
    /// alone take part of the thigh's twist for flexion.
    /// </summary>
    public HingeAxis AgreeingOnForce(HingeSample[] chosen, HingeCentre centre)
    {
        (Vec3 Upper, Vec3 Lower)[] forces = Array.ConvertAll(chosen, centre.ForcesMps2);
        return Minimising(near =>
        [
            .. chosen.Select(near.ErrorRadPerS),
            .. forces.Select(f => (f.Upper.Dot(near.Upper) - f.Lower.Dot(near.Lower)) * ForceWeightRadPerSPerMps2),
        ]);
    }

    /// <summary>The upper segment's rate about the axis less the lower one's.</summary>
    public double RateRadPerS(HingeSample sample) =>
        sample.Upper.RateRadPerS.Dot(Upper) - sample.Lower.RateRadPerS.Dot(Lower);

    public double TurnRad(HingeSample from, HingeSample to) =>
        (RateRadPerS(from) + RateRadPerS(to)) / 2 * (to.TimeS - from.TimeS);

    private static bool IsSmall(IEnumerable<double> ratesRadPerS) => ratesRadPerS.RootMeanSquare() < LeastRateRadPerS;

    // Starting from these rather than from the sensor's own axes keeps the mounting out of the result.
    private static Vec3[] PrincipalAxes(Vec3[] rates) =>
    [
        .. Matrix<double>.Build.Dense(3, 3, (i, j) => rates.Sum(rate => rate[i] * rate[j]))
            .Evd(Symmetricity.Symmetric).EigenVectors.EnumerateColumns()
            .Select(column => new Vec3(column[0], column[1], column[2])),
    ];

    private static Vec3 Tilted(Vec3 axis, double firstRad, double secondRad)
    {
        JointPlane plane = JointPlane.Any(axis);
        return Quat.FromRotationVector(firstRad * plane.X + secondRad * plane.Y).Rotate(axis);
    }

    private HingeAxis Minimising(Func<HingeAxis, double[]> residuals)
    {
        (Vec3 upper, Vec3 lower) = this;
        return Near(LeastSquares.Minimise(4, step => residuals(Near(step))));

        HingeAxis Near(double[] step) => new(Tilted(upper, step[0], step[1]), Tilted(lower, step[2], step[3]));
    }

    // The two sides of a hinge turn equally fast across its axis.
    private double ErrorRadPerS(HingeSample sample) =>
        sample.Upper.RateRadPerS.Cross(Upper).Length - sample.Lower.RateRadPerS.Cross(Lower).Length;
}
