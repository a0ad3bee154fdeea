using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Sinew.Motion.Calibration.Maths;

internal static class LeastSquares
{
    // Keeps a problem that the data leave open solvable. Its variances then come out huge, which is how it is found.
    private const double Ridge = 1e-12;

    /// <summary>The x for which each row's terms · x is nearest its target.</summary>
    public static double[] Linear(IEnumerable<(double[] Terms, double Target)> rows)
    {
        (double[] Terms, double Target)[] all = [.. rows];
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(all.Select(row => row.Terms));
        Vector<double> targets = Vector<double>.Build.DenseOfEnumerable(all.Select(row => row.Target));
        return [.. Normal(design).Solve(design.TransposeThisAndMultiply(targets))];
    }

    /// <summary>
    /// The parameters near zero with the least squared residuals, by Levenberg and Marquardt's method. They should be
    /// scaled so that 1 is a large change.
    /// </summary>
    public static double[] Minimise(int parameterCount, Func<double[], double[]> residuals)
    {
        Vector<double> zeros = Vector<double>.Build.Dense(residuals(new double[parameterCount]).Length);
        IObjectiveModel model = ObjectiveFunction.NonlinearModel(
            (at, _) => Vector<double>.Build.Dense(residuals([.. at])),
            (at, _) => Jacobian(residuals, [.. at]),
            zeros,
            zeros);
        var minimiser = new LevenbergMarquardtMinimizer(
            gradientTolerance: 1e-12, stepTolerance: 1e-6, functionTolerance: 1e-20, maximumIterations: 40);
        return [.. minimiser.FindMinimum(model, Vector<double>.Build.Dense(parameterCount)).MinimizingPoint];
    }

    public static Matrix<double> Jacobian(Func<double[], double[]> residuals, double[] at)
    {
        const double Step = 1e-7;
        double[] here = residuals(at);
        return Matrix<double>.Build.DenseOfColumns(at.Select((_, moved) =>
            residuals([.. at.Select((value, index) => index == moved ? value + Step : value)])
                .Select((residual, row) => (residual - here[row]) / Step)));
    }

    /// <summary>The parameters' covariance if each residual has a variance of 1.</summary>
    public static Matrix<double> Covariance(Matrix<double> jacobian) => Normal(jacobian).Inverse();

    private static Matrix<double> Normal(Matrix<double> design)
    {
        Matrix<double> normal = design.TransposeThisAndMultiply(design);
        return normal + Matrix<double>.Build.DenseIdentity(normal.RowCount) * (Ridge * normal.Trace() + 1e-100);
    }
}
