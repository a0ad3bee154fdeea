namespace Sinew.Motion.Orientation.Kalman;

/// <summary>A Kalman filter's covariance. Observations are taken one at a time, so no matrix is inverted.</summary>
internal sealed class Covariance(int stateCount)
{
    private readonly int _width = Rows.WidthFor(stateCount);
    private readonly double[] _entries = new double[stateCount * Rows.WidthFor(stateCount)];
    private readonly double[] _products = new double[stateCount * Rows.WidthFor(stateCount)];

    public void Reset(ReadOnlySpan<double> standardDeviations)
    {
        Array.Clear(_entries);
        for (int i = 0; i < stateCount; i++)
        {
            Row(i)[i] = standardDeviations[i] * standardDeviations[i];
        }
    }

    /// <summary>Corrects a state by one of a step's observations.</summary>
    /// <param name="gain">Receives the Kalman gain.</param>
    /// <returns>The innovation divided by its variance.</returns>
    public double Update(LinearStep step, int observation, Span<double> state, Span<double> gain)
    {
        Span<double> row = step.Row(observation);
        Times(row, gain);
        double precision = 1 / (Math.Max(row.Dot(gain), 0) + step.ObservedVariance[observation]);
        double surprise = (step.Observed[observation] - row.Dot(state)) * precision;
        state.AddScaled(gain, surprise);

        // Scaling both factors alike keeps the covariance symmetric to the last bit.
        double root = Math.Sqrt(precision);
        gain.Scale(root);
        for (int i = 0; i < stateCount; i++)
        {
            Row(i).AddScaled(gain, -gain[i]);
        }

        gain.Scale(root);
        return surprise;
    }

    /// <summary>P = (I + C) P (I + C)' + Q, where C changes only the driven rows and columns of P.</summary>
    public void Advance(LinearStep step)
    {
        for (int i = 0; i < step.DrivenCount; i++)
        {
            Span<double> product = _products.AsSpan(i * _width, _width);
            Times(step.Coupling(i), product);
            product.AddScaled(Row(i), 1);
        }

        for (int i = 0; i < step.DrivenCount; i++)
        {
            Span<double> product = _products.AsSpan(i * _width, _width);
            for (int j = i; j < stateCount; j++)
            {
                double entry = j < step.DrivenCount ? product[j] + product.Dot(step.Coupling(j)) : product[j];
                _entries[i * _width + j] = _entries[j * _width + i] = entry;
            }
        }

        for (int i = 0; i < stateCount; i++)
        {
            _entries[i * _width + i] += step.NoiseVariance[i];
        }
    }

    private void Times(ReadOnlySpan<double> row, Span<double> product)
    {
        product.Clear();
        for (int i = 0; i < stateCount; i++)
        {
            if (row[i] != 0)
            {
                product.AddScaled(Row(i), row[i]);
            }
        }
    }

    private Span<double> Row(int state) => _entries.AsSpan(state * _width, _width);
}
