namespace Sinew.Simulator.Bodies.Curves;

/// <summary>
/// Finds the spline between two resting values that best meets a list of wishes, by least squares. The normal
/// equations are banded, which MathNet's solvers do not exploit, so they are solved here in linear time.
/// </summary>
internal sealed class SplineFit(Knots knots, double startValue, double endValue)
{
    private const int Band = Knots.Order;

    // Equal coefficients at an end hold the curve at rest there.
    private const int Resting = Knots.Order - 1;

    // Row i holds the entries from the diagonal rightwards.
    private readonly double[] _normal = new double[knots.CoefficientCount * Band];
    private readonly double[] _right = new double[knots.CoefficientCount];

    /// <summary>Asks that f + <paramref name="accelFactorS2"/> f″ be <paramref name="target"/> at a time.</summary>
    public void Ask(double timeS, double target, double weight = 1, double accelFactorS2 = 0)
    {
        Span<double> row = stackalloc double[Band];
        Span<double> accel = stackalloc double[Band];
        int first = knots.Weights(timeS, row);
        knots.AccelWeights(timeS, accel);
        for (int i = 0; i < Band; i++)
        {
            row[i] += accelFactorS2 * accel[i];
        }

        Add(first, row, target, weight);
    }

    /// <summary>Ends the fit.</summary>
    /// <param name="stiffness">The weight of each knot's jerk, as a third difference of coefficients.</param>
    public Spline Solve(double stiffness)
    {
        int count = knots.CoefficientCount;
        for (int first = 0; first + 3 < count; first++)
        {
            Add(first, [-1, 3, -3, 1], 0, stiffness);
        }

        Eliminate();
        var coefficients = new double[count];
        for (int i = count - 1; i >= 0; i--)
        {
            coefficients[i] = RestingValue(i) ?? Substitute(i, coefficients);
        }

        return new Spline(knots, coefficients);
    }

    private double? RestingValue(int index) =>
        index < Resting ? startValue : index >= knots.CoefficientCount - Resting ? endValue : null;

    private void Add(int first, ReadOnlySpan<double> row, double target, double weight)
    {
        int from = Math.Max(0, Resting - first);
        int to = Math.Min(row.Length, knots.CoefficientCount - Resting - first);
        for (int i = 0; i < row.Length; i++)
        {
            target -= row[i] * (RestingValue(first + i) ?? 0);
        }

        for (int i = from; i < to; i++)
        {
            _right[first + i] += weight * row[i] * target;
            for (int j = i; j < to; j++)
            {
                _normal[(first + i) * Band + j - i] += weight * row[i] * row[j];
            }
        }
    }

    private void Eliminate()
    {
        for (int pivot = Resting; pivot < knots.CoefficientCount - Resting; pivot++)
        {
            for (int i = 1; i < Band; i++)
            {
                double factor = _normal[pivot * Band + i] / _normal[pivot * Band];
                _right[pivot + i] -= factor * _right[pivot];
                for (int j = i; j < Band; j++)
                {
                    _normal[(pivot + i) * Band + j - i] -= factor * _normal[pivot * Band + j];
                }
            }
        }
    }

    private double Substitute(int index, double[] coefficients)
    {
        double rest = _right[index];
        for (int j = 1; j < Band; j++)
        {
            rest -= _normal[index * Band + j] * coefficients[index + j];
        }

        return rest / _normal[index * Band];
    }
}
