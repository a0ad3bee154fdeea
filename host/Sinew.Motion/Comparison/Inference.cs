using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Sinew.Motion.Comparison;

/// <summary>Tests of whether means differ. None of them assumes that the groups vary alike.</summary>
internal static class Inference
{
    /// <summary>A smaller variance of a mean is rounding, in any of our units.</summary>
    private const double LeastVariance = 1e-20;

    public static double? IfFinite(this double value) => double.IsFinite(value) ? value : null;

    /// <param name="isPaired">Whether the values at one index are one person's.</param>
    public static TestResult? Test(Observations[] groups, bool isPaired) => groups switch
    {
        _ when groups.Any(group => group.Values.Length < 2) => null,
        [var first, var second] => StandardError(first, second, isPaired) is var (error, df)
            ? TTest(isPaired ? "paired_t" : "welch_t", (second.Mean - first.Mean) / error, df)
            : null,
        _ => isPaired ? RepeatedAnova(groups) : WelchAnova(groups),
    };

    public static Contrast ContrastOf(Observations baseline, Observations group, bool isPaired)
    {
        double difference = group.Mean - baseline.Mean;
        if (StandardError(baseline, group, isPaired) is not var (error, df))
        {
            return new Contrast(difference, null, null, null);
        }

        double margin = error * StudentT.InvCDF(0, 1, df, 0.975);
        (int dfBaseline, int dfGroup) = (baseline.Values.Length - 1, group.Values.Length - 1);
        double pooledSd =
            Math.Sqrt((dfBaseline * baseline.Variance + dfGroup * group.Variance) / (dfBaseline + dfGroup));
        double smallSample = 1 - 3 / (4.0 * (dfBaseline + dfGroup) - 1);
        return new Contrast(difference, difference - margin, difference + margin, smallSample * difference / pooledSd);
    }

    /// <summary>Holm's step-down method, which holds however the tests depend on each other.</summary>
    public static double?[] Holm(IReadOnlyList<double?> ps)
    {
        int[] rising = [.. Enumerable.Range(0, ps.Count).Where(test => ps[test] is not null).OrderBy(test => ps[test])];
        var adjusted = new double?[ps.Count];
        double highest = 0;
        foreach ((int rank, int test) in rising.Index())
        {
            adjusted[test] = highest = Math.Clamp((rising.Length - rank) * ps[test]!.Value, highest, 1);
        }

        return adjusted;
    }

    /// <summary>Of the difference of two means; null if there is no spread to judge it by.</summary>
    private static (double Error, double Df)? StandardError(Observations first, Observations second, bool isPaired)
    {
        Observations[] parts = isPaired
            ? [Observations.Independent([.. second.Values.Zip(first.Values, (after, before) => after - before)])]
            : [first, second];
        double variance = parts.Sum(part => part.VarianceOfMean);
        double df = variance * variance / parts.Sum(part => Math.Pow(part.VarianceOfMean, 2) / (part.Worth - 1));
        return variance > LeastVariance ? (Math.Sqrt(variance), df) : null;
    }

    private static TestResult? WelchAnova(Observations[] groups)
    {
        if (groups.Any(group => group.VarianceOfMean <= LeastVariance))
        {
            return null;
        }

        int k = groups.Length;
        double weight = groups.Sum(group => 1 / group.VarianceOfMean);
        double mean = groups.Sum(group => group.Mean / group.VarianceOfMean) / weight;
        double between = groups.Sum(group => Math.Pow(group.Mean - mean, 2) / group.VarianceOfMean) / (k - 1);
        double lambda = 3.0 / (k * k - 1)
            * groups.Sum(group => Math.Pow(1 - 1 / (group.VarianceOfMean * weight), 2) / (group.Worth - 1));
        return FTest("welch_anova", between / (1 + 2 * lambda * (k - 2) / 3), k - 1, 1 / lambda);
    }

    /// <summary>With Greenhouse and Geisser's correction, since near visits are more alike than far ones.</summary>
    private static TestResult? RepeatedAnova(Observations[] groups)
    {
        (int k, int n) = (groups.Length, groups[0].Values.Length);
        double mean = groups.Average(group => group.Mean);
        Matrix<double> residuals = Matrix<double>.Build.Dense(n, k, (person, visit) =>
            groups[visit].Values[person] - groups[visit].Mean - groups.Average(group => group.Values[person]) + mean);
        Matrix<double> scatter = residuals.TransposeThisAndMultiply(residuals);
        double error = scatter.Trace() / ((k - 1) * (n - 1));
        double between = n * groups.Sum(group => Math.Pow(group.Mean - mean, 2)) / (k - 1);
        double dfGroups = Math.Pow(scatter.Trace() / scatter.FrobeniusNorm(), 2);
        return error > LeastVariance ? FTest("repeated_anova", between / error, dfGroups, dfGroups * (n - 1)) : null;
    }

    private static TestResult TTest(string name, double t, double df) => new(name, t, null, df, Tail(t * t, 1, df));

    private static TestResult FTest(string name, double f, double dfGroups, double df) =>
        new(name, f, dfGroups, df, Tail(f, dfGroups, df));

    // Taken directly, because 1 - CDF rounds a small p to zero.
    private static double Tail(double f, double dfGroups, double df) =>
        SpecialFunctions.BetaRegularized(df / 2, dfGroups / 2, df / (df + dfGroups * f));
}
