namespace Sinew.Simulator.Bodies.Curves;

/// <summary>Evenly spaced knots over a span of time, and the quintic B-spline basis on them.</summary>
internal sealed class Knots
{
    /// <summary>How many coefficients shape the curve at any one time.</summary>
    public const int Order = 6;

    private readonly int _intervals;

    /// <param name="spacingS">Adjusted so that a whole number of intervals fills the span.</param>
    public Knots(double startS, double endS, double spacingS)
    {
        _intervals = Math.Max(Order, (int)Math.Round((endS - startS) / spacingS));
        (StartS, EndS) = (startS, endS);
        SpacingS = (endS - startS) / _intervals;
    }

    public double StartS { get; }

    public double EndS { get; }

    public double SpacingS { get; }

    public int CoefficientCount => _intervals + Order - 1;

    /// <summary>Times spread evenly over the span, a given number to each interval.</summary>
    public double[] SampleTimesS(int perInterval) =>
        [.. Enumerable.Range(0, _intervals * perInterval).Select(i => StartS + (i + 0.5) * SpacingS / perInterval)];

    /// <summary>Gives the coefficients' weights in the curve's value, and returns the first one's index.</summary>
    public int Weights(double timeS, Span<double> weights)
    {
        var (first, u) = Locate(timeS);
        double v = 1 - u;
        (weights[0], weights[1], weights[2]) = (Outer(v), Middle(v), Inner(v));
        (weights[3], weights[4], weights[5]) = (Inner(u), Middle(u), Outer(u));
        return first;

        static double Outer(double u) => u * u * u * u * u / 120;
        static double Middle(double u) => (1 + u * (5 + u * (10 + u * (10 + u * (5 - 5 * u))))) / 120;
        static double Inner(double u) => (26 + u * (50 + u * (20 + u * (-20 + u * (-20 + 10 * u))))) / 120;
    }

    /// <summary>Gives the weights of the same coefficients in the curve's second derivative.</summary>
    public void AccelWeights(double timeS, Span<double> weights)
    {
        double u = Locate(timeS).Fraction;
        double v = 1 - u;
        double scale = 1 / (6 * SpacingS * SpacingS);
        (weights[0], weights[1], weights[2]) = (scale * Outer(v), scale * Middle(v), scale * Inner(v));
        (weights[3], weights[4], weights[5]) = (scale * Inner(u), scale * Middle(u), scale * Outer(u));

        static double Outer(double u) => u * u * u;
        static double Middle(double u) => 1 + u * (3 + u * (3 - 5 * u));
        static double Inner(double u) => 2 + u * (-6 + u * (-12 + 10 * u));
    }

    private (int First, double Fraction) Locate(double timeS)
    {
        double position = Math.Clamp((timeS - StartS) / SpacingS, 0, _intervals);
        int first = Math.Min((int)position, _intervals - 1);
        return (first, position - first);
    }
}
