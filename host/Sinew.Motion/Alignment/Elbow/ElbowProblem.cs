using Sinew.Motion.Body;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Elbow;

/// <summary>
/// Weighs what a movement shows of an elbow's axes against what the pose and anatomy suggest. The movement counts for
/// more the better two axes explain it, and whatever it leaves open falls back on the pose.
/// </summary>
/// <param name="upperArmUp">The vertical in the pose, in the upper arm's sensor.</param>
/// <param name="forearmUp">The same in the forearm's.</param>
internal sealed class ElbowProblem(Side side, ArmRow[] rows, Vec3 upperArmUp, Vec3 forearmUp)
{
    private const double Degree = Math.PI / 180;

    // How far a hanging arm's axes usually are from level and from upright, and how far the forearm points outward.
    private const double LevelSpreadRad = 7 * Degree;
    private const double UprightSpreadRad = 5 * Degree;
    private const double UsualCarryingRad = 10 * Degree;
    private const double CarryingSpreadRad = 10 * Degree;

    private const double GivenHeadingSpreadRad = 10 * Degree;
    private const double ShownHeadingSpreadRad = 3 * Degree;
    private const double CostThatRefutesGivenHeading = 9;
    private const int HeadingsTried = 24;
    private const int Passes = 3;

    // Soft tissue errs alike in every repetition, so a long movement is worth no more than a few independent rows.
    private const double IndependentRows = 5;

    private const int ParameterCount = 5;
    private const int HeadingParameter = 4;

    private static readonly Misfit Usual = new(3 * Degree, 0.15);
    private static readonly Misfit Least = new(0.2 * Degree, 0.02);

    /// <summary>Null if the arm is exactly straight throughout.</summary>
    public ElbowGeometry? Solve()
    {
        ElbowGeometry[] starts =
            [.. Enumerable.Range(0, HeadingsTried).Select(step => FromPose(2 * Math.PI * step / HeadingsTried))];
        if (!starts.All(start => start.Left.IsFinite))
        {
            return null;
        }

        ElbowGeometry free = starts.MinBy(start => Cost(start, Usual, holdsHeading: false))!;
        Misfit misfit = Usual;
        for (int pass = 0; pass < Passes; pass++)
        {
            misfit = pass == 0 ? Usual : MisfitOf(free);
            free = Refine(free, misfit, holdsHeading: false);
        }

        if (HeadingSpreadRad(free, misfit) < ShownHeadingSpreadRad)
        {
            return free;
        }

        ElbowGeometry held = Refine(starts[0], misfit, holdsHeading: true);
        double excess = Cost(held, misfit, holdsHeading: true) - Cost(free, misfit, holdsHeading: false);
        return excess > CostThatRefutesGivenHeading ? free : held;
    }

    // An elbow bends one way only, so the side to which the forearm leaves the upper arm's line gives the sign too.
    private ElbowGeometry FromPose(double headingRad)
    {
        var unsigned = new ElbowGeometry(Vec3.Zero, forearmUp, headingRad);
        Vec3 forearm = rows.Aggregate(Vec3.Zero, (sum, row) => sum + unsigned.Joint(row).Rotate(forearmUp));
        return new ElbowGeometry(forearm.Cross(upperArmUp).Normalized(), forearmUp, headingRad);
    }

    private ElbowGeometry Refine(ElbowGeometry start, Misfit misfit, bool holdsHeading)
    {
        Func<double[], ElbowGeometry> near = Near(start);
        return near(LeastSquares.Minimise(ParameterCount, step => Residuals(near(step), misfit, holdsHeading)));
    }

    private double HeadingSpreadRad(ElbowGeometry elbow, Misfit misfit)
    {
        Func<double[], ElbowGeometry> near = Near(elbow);
        return Math.Sqrt(LeastSquares.Covariance(LeastSquares.Jacobian(
            step => Residuals(near(step), misfit, holdsHeading: false),
            new double[ParameterCount]))[HeadingParameter, HeadingParameter]);
    }

    // The directions of the steps come from the arm and not from a sensor's axes, so the mounting cannot matter.
    private Func<double[], ElbowGeometry> Near(ElbowGeometry start)
    {
        Vec3 forward = start.Left.Cross(upperArmUp).Normalized(), up = forward.Cross(start.Left);
        Vec3 thumb = start.Joint(rows[0]).RotateBack(start.Left).Cross(start.Along).Normalized();
        Vec3 across = start.Along.Cross(thumb);
        return step => new ElbowGeometry(
            Quat.FromRotationVector(step[0] * forward + step[1] * up).Rotate(start.Left),
            Quat.FromRotationVector(step[2] * thumb + step[3] * across).Rotate(start.Along),
            Math.IEEERemainder(start.HeadingRad + step[HeadingParameter], 2 * Math.PI));
    }

    private double Cost(ElbowGeometry elbow, Misfit misfit, bool holdsHeading) =>
        Residuals(elbow, misfit, holdsHeading).Sum(residual => residual * residual);

    private double[] Residuals(ElbowGeometry elbow, Misfit misfit, bool holdsHeading)
    {
        double[] movement = new double[2 * rows.Length];
        double meanCarrying = 0, share = Math.Sqrt(IndependentRows / rows.Length);
        for (int row = 0; row < rows.Length; row++)
        {
            (movement[row], movement[rows.Length + row]) = elbow.Constraints(rows[row]);
            meanCarrying += movement[row] / rows.Length;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            movement[row] = (movement[row] - meanCarrying) * share / misfit.CarryingRad;
            movement[rows.Length + row] *= share / misfit.StrayRadPerS;
        }

        Vec3 lean = (elbow.Along - forearmUp) / UprightSpreadRad;
        return
        [
            .. movement,
            lean.X,
            lean.Y,
            lean.Z,
            elbow.Left.Dot(upperArmUp) / LevelSpreadRad,
            (meanCarrying + side.OutwardSign() * UsualCarryingRad) / CarryingSpreadRad,
            holdsHeading ? elbow.HeadingRad / GivenHeadingSpreadRad : 0,
        ];
    }

    private Misfit MisfitOf(ElbowGeometry elbow)
    {
        (double Carrying, double StrayRadPerS)[] all = [.. rows.Select(row => elbow.Constraints(row))];
        double mean = all.Average(row => row.Carrying);
        return new Misfit(
            double.Hypot(Least.CarryingRad, Math.Sqrt(all.Average(row => Math.Pow(row.Carrying - mean, 2)))),
            double.Hypot(Least.StrayRadPerS, Math.Sqrt(all.Average(row => Math.Pow(row.StrayRadPerS, 2)))));
    }

    /// <summary>By how much, RMS, a real arm departs from a joint of two axes.</summary>
    private readonly record struct Misfit(double CarryingRad, double StrayRadPerS);
}
