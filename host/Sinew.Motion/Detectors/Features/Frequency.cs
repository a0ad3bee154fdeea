using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Sinew.Motion.Detectors.Features;

/// <summary>Niazmand's (2012) four estimates of an activity value's frequency, in Hz. Silence gives 0.</summary>
internal static class Frequency
{
    private const int Templates = 70;
    private const double TemplateStepHz = 0.1;

    public static double By(FrequencyEstimator estimator, ReadOnlySpan<double> values, double rateHz) =>
        estimator switch
        {
            FrequencyEstimator.Templates => ByTemplates(values, rateHz),
            FrequencyEstimator.Fft => ByFft(values, rateHz),
            FrequencyEstimator.Psd => ByPowerDensity(values, rateHz),
            _ => ByPeaks(values, rateHz),
        };

    /// <summary>The one that his detectors use.</summary>
    public static double ByPeaks(ReadOnlySpan<double> values, double rateHz) =>
        Peaks(values) is [var first, .., var last] peaks ? (peaks.Count - 1) * rateHz / (last - first) : 0;

    /// <summary>The top of each excursion from below a low level to above a high one, and back.</summary>
    public static List<int> Peaks(ReadOnlySpan<double> values)
    {
        (double high, double low) = (Level(values, 1), -Level(values, -1));
        List<int> peaks = [];
        (bool isArmed, int top) = (false, -1);
        for (int index = 0; index < values.Length; index++)
        {
            if (values[index] <= low)
            {
                peaks.AddRange(top >= 0 ? [top] : []);
                (isArmed, top) = (true, -1);
            }
            else if (isArmed && values[index] >= high && (top < 0 || values[index] > values[top]))
            {
                top = index;
            }
        }

        return peaks;
    }

    /// <summary>The best match among sines up to 7 Hz, each at its best phase.</summary>
    public static double ByTemplates(ReadOnlySpan<double> values, double rateHz)
    {
        double[] matches = new double[Templates + 1];
        for (int template = 1; template <= Templates; template++)
        {
            Complex sum = 0, squares = 0;
            for (int index = 0; index < values.Length; index++)
            {
                Complex wave = Complex.FromPolarCoordinates(1, Math.Tau * template * TemplateStepHz * index / rateHz);
                (sum, squares) = (sum + values[index] * wave, squares + wave * wave);
            }

            // The energy of a least-squares sine and cosine, which a short window does not keep apart.
            double count = values.Length;
            matches[template] = (count * sum.Magnitude * sum.Magnitude - (sum * sum * Complex.Conjugate(squares)).Real)
                / (count * count - squares.Magnitude * squares.Magnitude);
        }

        return Strongest(matches) * TemplateStepHz;
    }

    public static double ByFft(ReadOnlySpan<double> values, double rateHz) => StrongestBinHz(values.ToArray(), rateHz);

    /// <summary>From the transform of the autocorrelation.</summary>
    public static double ByPowerDensity(ReadOnlySpan<double> values, double rateHz)
    {
        double[] correlation = new double[2 * values.Length];
        for (int lag = 0; lag < values.Length; lag++)
        {
            for (int index = lag; index < values.Length; index++)
            {
                correlation[lag] += values[index] * values[index - lag];
            }

            correlation[(correlation.Length - lag) % correlation.Length] = correlation[lag];
        }

        return StrongestBinHz(correlation, rateHz);
    }

    /// <summary>Half a standard deviation inside the mean of the values of one sign; NaN if there are none.</summary>
    private static double Level(ReadOnlySpan<double> values, int sign)
    {
        (int count, double sum, double squares) = (0, 0, 0);
        foreach (double value in values)
        {
            (count, sum, squares) = sign * value > 0
                ? (count + 1, sum + sign * value, squares + value * value)
                : (count, sum, squares);
        }

        double mean = sum / count;
        return Math.Max(double.Epsilon, mean - Math.Sqrt(Math.Max(0, squares / count - mean * mean)) / 2);
    }

    private static double StrongestBinHz(double[] values, double rateHz)
    {
        Complex[] bins = Array.ConvertAll(values, value => new Complex(value, 0));
        Fourier.Forward(bins);
        return Strongest([.. bins.Take(bins.Length / 2 + 1).Select(bin => bin.Magnitude)]) * rateHz / bins.Length;
    }

    /// <summary>The first entry is the constant part, which wins only if there is nothing else.</summary>
    private static int Strongest(double[] strengths) =>
        Enumerable.Range(0, strengths.Length).MaxBy(index => index == 0 ? 0 : strengths[index]);
}
