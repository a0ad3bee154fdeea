namespace Sinew.Motion.Orientation.Kalman;

/// <summary>
/// What is observed of the state x, and how it moves on: x += Coupling x + Input + noise. Only the first
/// <paramref name="drivenCount"/> states are driven by others; the rest are constants and random walks.
/// </summary>
internal sealed class LinearStep(int stateCount, int drivenCount)
{
    private const int MostObservations = 12;

    private readonly int _width = Rows.WidthFor(stateCount);
    private readonly double[] _coupling = new double[drivenCount * Rows.WidthFor(stateCount)];
    private readonly double[] _rows = new double[MostObservations * Rows.WidthFor(stateCount)];

    public int DrivenCount => drivenCount;

    public int ObservationCount { get; private set; }

    public double[] Observed { get; } = new double[MostObservations];

    public double[] ObservedVariance { get; } = new double[MostObservations];

    public double[] Input { get; } = new double[drivenCount];

    public double[] NoiseVariance { get; } = new double[stateCount];

    public Span<double> Coupling(int state) => _coupling.AsSpan(state * _width, _width);

    public Span<double> Row(int observation) => _rows.AsSpan(observation * _width, _width);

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
