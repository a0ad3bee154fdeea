namespace Sinew.Core.Orientation;

/// <summary>
/// The state and covariance of a small Kalman filter. Transitions are given term by term and measurements one at a
/// time, so that no matrix is multiplied or inverted and no zero costs anything.
/// </summary>
internal sealed class KalmanCore
{
    public readonly float[] State;
    public readonly float[][] Covariance;

    private readonly float[] _column;

    public KalmanCore(int size)
    {
        State = new float[size];
        _column = new float[size];
        Covariance = new float[size][];
        for (int i = 0; i < size; i++)
        {
            Covariance[i] = new float[size];
        }
    }

    /// <summary>Carries the covariance through <c>x[target] += factor * x[source]</c>.</summary>
    public void Couple(int target, int source, float factor)
    {
        float[][] covariance = Covariance;
        float[] to = covariance[target], from = covariance[source];
        float variance = to[target] + factor * to[source];
        for (int i = to.Length - 1; i >= 0; i--)
        {
            covariance[i][target] = to[i] += factor * from[i];
        }

        to[target] = variance + factor * to[source];
    }

    /// <summary>The same for three states in a row, from <paramref name="source"/> on, in one pass.</summary>
    public void Couple(int target, int source, float first, float second, float third)
    {
        float[][] covariance = Covariance;
        float[] to = covariance[target];
        float[] a = covariance[source], b = covariance[source + 1], c = covariance[source + 2];
        float variance = to[target] + first * a[target] + second * b[target] + third * c[target];
        for (int i = to.Length - 1; i >= 0; i--)
        {
            covariance[i][target] = to[i] += first * a[i] + second * b[i] + third * c[i];
        }

        to[target] = variance + first * to[source] + second * to[source + 1] + third * to[source + 2];
    }

    /// <summary>Sets one state, with this variance and independent of the others.</summary>
    public void Reset(int index, float value, float variance)
    {
        float[][] covariance = Covariance;
        float[] row = covariance[index];
        for (int i = row.Length - 1; i >= 0; i--)
        {
            covariance[i][index] = row[i] = 0;
        }

        row[index] = variance;
        State[index] = value;
    }

    /// <summary>Takes in a direct measurement of one state. The variance must be above zero.</summary>
    public void Observe(int index, float measured, float variance)
    {
        float[][] covariance = Covariance;
        float[] state = State, column = _column;
        System.Array.Copy(covariance[index], 0, column, 0, column.Length);
        float weight = 1 / (column[index] + variance);
        float innovation = measured - state[index];
        for (int i = column.Length - 1; i >= 0; i--)
        {
            float[] row = covariance[i];
            float gain = column[i] * weight;
            state[i] += gain * innovation;
            for (int j = i; j >= 0; j--)
            {
                covariance[j][i] = row[j] -= gain * column[j];
            }
        }
    }
}
