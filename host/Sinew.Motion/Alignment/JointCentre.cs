using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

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
    // Means over a few samples satisfy the same equation, and leave out the ringing of soft tissue.
    private const int SamplesPerBlock = 5;

    // A hinge leaves the place along its axis open; this slight pull settles it between the sensors.
    private const double RidgePerS4 = 0.05;

    private readonly Vec3[][] _upperBlocks;
    private readonly Vec3[][] _lowerBlocks;

    public JointCentre(RigidMotion[] upper, RigidMotion[] lower)
    {
        (RigidMotion Upper, RigidMotion Lower)[][] blocks =
            [.. upper.Zip(lower).Where(pair => IsUsable(pair.First) && IsUsable(pair.Second)).Chunk(SamplesPerBlock)];
        _upperBlocks = [.. blocks.Select(block => MeanTerms([.. block.Select(pair => pair.Upper)]))];
        _lowerBlocks = [.. blocks.Select(block => MeanTerms([.. block.Select(pair => pair.Lower)]))];
    }

    public bool HasEnoughMovement => _upperBlocks.Length >= 6;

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

    /// <summary>In the sensor's world: what a metre of lever arm along each axis adds, then the force measured.</summary>
    private static Vec3[] MeanTerms(RigidMotion[] block)
    {
        Vec3 Mean(Func<RigidMotion, Vec3> term) =>
            block.Aggregate(Vec3.Zero, (sum, motion) => sum + motion.ToWorld.Rotate(term(motion))) / block.Length;

        return
        [
            Mean(motion => motion.TurningAccelMps2(Vec3.UnitX)),
            Mean(motion => motion.TurningAccelMps2(Vec3.UnitY)),
            Mean(motion => motion.TurningAccelMps2(Vec3.UnitZ)),
            Mean(motion => motion.ForceMps2),
        ];
    }

    private (LeverArms Arms, double Misfit) Fit(double headingRad)
    {
        Quat turn = Quat.AboutZ(headingRad);
        var products = new double[7, 7];
        Span<Vec3> terms = stackalloc Vec3[7];
        foreach ((Vec3[] upper, Vec3[] lower) in _upperBlocks.Zip(_lowerBlocks))
        {
            for (int axis = 0; axis < 3; axis++)
            {
                terms[axis] = upper[axis];
                terms[3 + axis] = -turn.Rotate(lower[axis]);
            }

            terms[6] = upper[3] - turn.Rotate(lower[3]);
            for (int entry = 0; entry < 49; entry++)
            {
                products[entry / 7, entry % 7] += terms[entry / 7].Dot(terms[entry % 7]) / _upperBlocks.Length;
            }
        }

        Matrix<double> normal = Matrix<double>.Build.Dense(6, 6, (i, j) => products[i, j] + (i == j ? RidgePerS4 : 0));
        Vector<double> right = Vector<double>.Build.Dense(6, i => products[i, 6]);
        Vector<double> arms = normal.Solve(right);
        return (new(new(arms[0], arms[1], arms[2]), new(arms[3], arms[4], arms[5])), products[6, 6] - arms * right);
    }
}
