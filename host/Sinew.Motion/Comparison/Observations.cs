using MathNet.Numerics.Statistics;

namespace Sinew.Motion.Comparison;

/// <summary>One group's observations of one measure.</summary>
/// <param name="Worth">As many independent observations as would fix the mean equally well.</param>
internal sealed record Observations(double[] Values, double Worth)
{
    /// <summary>Below this, an autocorrelation is mostly chance.</summary>
    private const int FewestForAutocorrelation = 10;

    public double Mean { get; } = Values.Mean();

    public double Variance { get; } = Values.Variance();

    public double VarianceOfMean => Variance / Worth;

    public static Observations Independent(double[] values) => new(values, values.Length);

    /// <summary>A stride resembles the last one, and so adds less than a whole observation.</summary>
    public static Observations Consecutive(double[] values)
    {
        double mean = values.Mean();
        double lagOne = values.Zip(values.Skip(1), (last, next) => (last - mean) * (next - mean)).Sum()
            / values.Sum(value => (value - mean) * (value - mean));
        return values.Length >= FewestForAutocorrelation && lagOne > 0
            ? new(values, Math.Max(2, values.Length * (1 - lagOne) / (1 + lagOne)))
            : Independent(values);
    }
}
