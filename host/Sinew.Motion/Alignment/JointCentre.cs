using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>Where the sensors above and below a joint lie, from its centre, each in its own frame.</summary>
internal sealed record LeverArms(Vec3 UpperM, Vec3 LowerM);

/// <summary>
/// The sensors on either side of a joint must agree on the acceleration of its centre (Seel, Raisch and Schauer 2014).
/// With their orientations known this holds for the whole vector, so it is linear in the lever arms and also shows
/// how far the two headings differ.
/// </summary>
internal sealed class JointCentre
{
    // Smoothed terms satisfy the same equation. Above this, soft tissue rings, which would shorten the arms.
    private const double CutoffHz = 4;

    // A hinge leaves the place along its axis open; this slight pull settles it between the sensors.
    private const double RidgePerS4 = 0.05;

    private readonly Vec3[][] _upperTerms;
    private readonly Vec3[][] _lowerTerms;

    public JointCentre(RigidMotion[] upper, RigidMotion[] lower, double stepS)
    {
        int[] rows = [.. Enumerable.Range(0, upper.Length).Where(row => IsUsable(upper[row]) && IsUsable(lower[row]))];
        _upperTerms = SmoothTerms([.. rows.Select(row => upper[row])], stepS);
        _lowerTerms = SmoothTerms([.. rows.Select(row => lower[row])], stepS);
    }

    public bool HasEnoughMovement => _upperTerms.Length >= 10;

    /// <param name="headingRad">The turn about the vertical from the lower sensor's world to the upper one's.</param>
    public LeverArms ArmsAt(double headingRad) => Fit(headingRad).Arms;

    /// <summary>The turn about the vertical at which the two sensors agree best.</summary>
    public double FindHeadingRad()
    {
        double bestRad = 0;
        for (double stepRad = Math.PI / 6; stepRad > 0.005; stepRad /= 6)
        {
            double centreRad = bestRad, spacingRad = stepRad;
            bestRad = Enumerable.Range(-6, 13).Select(i => centreRad + i * spacingRad).MinBy(at => Fit(at).Misfit);
        }

        return bestRad;
    }

    private static bool IsUsable(RigidMotion motion) => motion.IsKnown && motion.RateChangeRadPerS2.IsFinite;

    /// <summary>
    /// In the sensor's world: what a metre of lever arm along each axis adds, then the force measured.
    /// </summary>
    private static Vec3[][] SmoothTerms(RigidMotion[] motions, double stepS)
    {
        Vec3[] Smooth(Func<RigidMotion, Vec3> term) =>
            LowPass.BothWays([.. motions.Select(motion => motion.ToWorld.Rotate(term(motion)))], CutoffHz, stepS);

        Vec3[][] terms =
        [
            Smooth(motion => motion.TurningAccelMps2(Vec3.UnitX)),
            Smooth(motion => motion.TurningAccelMps2(Vec3.UnitY)),
            Smooth(motion => motion.TurningAccelMps2(Vec3.UnitZ)),
            Smooth(motion => motion.ForceMps2),
        ];

        // Four rows to a period of the cut-off hold all that is left.
        int stride = Math.Max(1, (int)(1 / (4 * CutoffHz * stepS)));
        return [.. Enumerable.Range(0, motions.Length / stride)
            .Select(row => Array.ConvertAll(terms, term => term[row * stride]))];
    }

    private (LeverArms Arms, double Misfit) Fit(double headingRad)
    {
        Quat turn = Quat.AboutZ(headingRad);
        var products = new double[7, 7];
        Span<Vec3> terms = stackalloc Vec3[7];
        foreach ((Vec3[] upper, Vec3[] lower) in _upperTerms.Zip(_lowerTerms))
        {
            for (int axis = 0; axis < 3; axis++)
            {
                terms[axis] = upper[axis];
                terms[3 + axis] = -turn.Rotate(lower[axis]);
            }

            terms[6] = upper[3] - turn.Rotate(lower[3]);
            for (int entry = 0; entry < 49; entry++)
            {
                products[entry / 7, entry % 7] += terms[entry / 7].Dot(terms[entry % 7]) / _upperTerms.Length;
            }
        }

        Matrix<double> normal = Matrix<double>.Build.Dense(6, 6, (i, j) => products[i, j] + (i == j ? RidgePerS4 : 0));
        Vector<double> right = Vector<double>.Build.Dense(6, i => products[i, 6]);
        Vector<double> arms = normal.Solve(right);
        return (new(new(arms[0], arms[1], arms[2]), new(arms[3], arms[4], arms[5])), products[6, 6] - arms * right);
    }
}
