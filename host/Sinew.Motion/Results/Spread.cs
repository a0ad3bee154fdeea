namespace Sinew.Motion.Results;

/// <summary>The mean and sample standard deviation of a measure over strides, rises or the like.</summary>
public sealed record Spread
{
    internal Spread(double mean, double? sd, int count) => (Mean, Sd, Count) = (mean, sd, count);

    public double Mean { get; internal init; }

    /// <summary>Null for a single value.</summary>
    public double? Sd { get; internal init; }

    public int Count { get; internal init; }

    /// <summary>Of the values that are known; null if none is.</summary>
    internal static Spread? Of(IEnumerable<double> values)
    {
        Tally tally = default;
        foreach (double value in values)
        {
            tally.Add(value);
        }

        return tally.Spread;
    }

    /// <summary>Welford's running sums, which pass over what is not known.</summary>
    internal struct Tally
    {
        private int _count;
        private double _mean, _squares;

        public readonly Spread? Spread =>
            _count == 0 ? null : new(_mean, _count > 1 ? Math.Sqrt(_squares / (_count - 1)) : null, _count);

        public void Add(double value)
        {
            if (double.IsFinite(value))
            {
                double departure = value - _mean;
                _mean += departure / ++_count;
                _squares += departure * (value - _mean);
            }
        }
    }
}
