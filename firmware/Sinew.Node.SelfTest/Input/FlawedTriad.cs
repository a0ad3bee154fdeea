namespace Sinew.Node.SelfTest.Input;

/// <summary>
/// A three-axis sensor with errors of scale, skew and bias, so large that a node which does not undo them fails.
/// </summary>
internal sealed class FlawedTriad
{
    private readonly float[] _parameters;
    private readonly float[] _inverse = new float[9];
    private uint _noise = 1;

    /// <param name="parameters">The calibration that undoes the errors: a matrix row by row, then the bias.</param>
    private FlawedTriad(float[] parameters)
    {
        _parameters = parameters;
        float determinant = 0;
        for (int column = 0; column < 3; column++)
        {
            determinant += parameters[column] * Cofactor(0, column);
        }

        for (int i = 0; i < 9; i++)
        {
            _inverse[i] = Cofactor(i % 3, i / 3) / determinant;
        }
    }

    public static FlawedTriad Gyro() =>
        new([1.12f, 0.09f, -0.05f, -0.11f, 0.91f, 0.07f, 0.04f, -0.13f, 1.08f, 0.03f, -0.02f, 0.04f]);

    public static FlawedTriad Accel() =>
        new([0.93f, -0.08f, 0.12f, 0.06f, 1.07f, -0.1f, -0.09f, 0.05f, 0.95f, 0.6f, -0.4f, 0.8f]);

    public static FlawedTriad Mag() =>
        new([1.15f, 0.06f, 0.11f, -0.07f, 0.88f, 0.04f, 0.12f, -0.05f, 1.04f, 18, -25, 9]);

    public float Parameter(int index) => _parameters[index];

    /// <summary>What one axis reads for this true vector, with noise of up to two counts.</summary>
    public int Counts(float[] vector, int axis, float countsPerUnit)
    {
        float[] inverse = _inverse;
        int row = 3 * axis;
        float reading = inverse[row] * vector[0] + inverse[row + 1] * vector[1] + inverse[row + 2] * vector[2];
        _noise = _noise * 1664525 + 1013904223;
        return (int)((reading + _parameters[9 + axis]) * countsPerUnit) + (int)(_noise >> 16) % 5 - 2;
    }

    private float Cofactor(int row, int column) =>
        Entry(row + 1, column + 1) * Entry(row + 2, column + 2)
        - Entry(row + 1, column + 2) * Entry(row + 2, column + 1);

    private float Entry(int row, int column) => _parameters[row % 3 * 3 + column % 3];
}
