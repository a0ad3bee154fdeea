using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>A linear state-space model with Gaussian noise, whose state starts at zero.</summary>
internal interface ILinearModel
{
    int StepCount { get; }

    /// <summary>The standard deviation of each state before the first step.</summary>
    double[] Prior { get; }

    /// <summary>Fills in an empty step. It is asked several times for each, and must answer alike.</summary>
    void Describe(int index, LinearStep step);
}

/// <summary>
/// What is observed of the state x, and how it then moves on: x += Coupling x + Input + noise. Only the first few
/// states are driven by others; the rest are constants and random walks.
/// </summary>
internal sealed class LinearStep(int width, int drivenCount)
{
    private const int MostObservations = 8;

    private readonly double[] _coupling = new double[drivenCount * width];
    private readonly double[] _rows = new double[MostObservations * width];

    public int ObservationCount { get; private set; }

    public double[] Observed { get; } = new double[MostObservations];

    public double[] ObservedVariance { get; } = new double[MostObservations];

    public double[] Input { get; } = new double[drivenCount];

    public double[] NoiseVariance { get; } = new double[width];

    public Span<double> Coupling(int state) => _coupling.AsSpan(state * width, width);

    public Span<double> Row(int observation) => _rows.AsSpan(observation * width, width);

    /// <summary>Adds an observation of row · x, and returns its row of zeros to be filled in.</summary>
    public Span<double> Observe(double value, double variance)
    {
        Observed[ObservationCount] = value;
        ObservedVariance[ObservationCount] = variance;
        Span<double> row = Row(ObservationCount++);
        row.Clear();
        return row;
    }

    public void Clear()
    {
        ObservationCount = 0;
        Array.Clear(_coupling);
        Array.Clear(Input);
        Array.Clear(NoiseVariance);
    }
}

/// <summary>Three states in a row, as a vector.</summary>
internal static class StateVectors
{
    public static void Put(this Span<double> row, int first, Vec3 value) =>
        (row[first], row[first + 1], row[first + 2]) = (value.X, value.Y, value.Z);

    public static Vec3 Vec3At(this ReadOnlySpan<double> state, int first) =>
        new(state[first], state[first + 1], state[first + 2]);
}
