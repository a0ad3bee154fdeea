namespace Sinew.Motion.Results;

/// <summary>The mean and sample standard deviation of a measure over strides, rises or the like.</summary>
/// <param name="Sd">Null for a single value.</param>
public sealed record Spread(double Mean, double? Sd, int Count)
{
    /// <summary>Of the values that are known; null if none is.</summary>
    public static Spread? Of(IEnumerable<double> values)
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
