namespace Sinew.Simulator.Bodies.Curves;

/// <summary>A uniform quintic B-spline that starts and ends at rest, and is constant outside its span.</summary>
internal sealed class Spline(Knots knots, double[] coefficients)
{
    /// <summary>The curve of least jerk through some values, the first and last of them at rest.</summary>
    public static Spline Through(double knotSpacingS, params IReadOnlyList<(double TimeS, double Value)> keys)
    {
        var fit = new SplineFit(new Knots(keys[0].TimeS, keys[^1].TimeS, knotSpacingS), keys[0].Value, keys[^1].Value);
        foreach (var (timeS, value) in keys)
        {
            fit.Ask(timeS, value);
        }

        return fit.Solve(stiffness: 1e-4);
    }

    public double At(double timeS)
    {
        Span<double> weights = stackalloc double[Knots.Order];
        int first = knots.Weights(timeS, weights);

        // Summing differences keeps a resting value exact, and with it a resting body's derivatives.
        double change = 0;
        for (int i = 1; i < Knots.Order; i++)
        {
            change += weights[i] * (coefficients[first + i] - coefficients[first]);
        }

        return coefficients[first] + change;
    }
}
