using System;

namespace Sinew.Core.Calibration;

/// <summary>
/// The 3D model of a three-axis sensor (Jürgens 2016): value = matrix · (reading − bias). The full matrix covers
/// scale, skew between the axes, and the chip's rotation in its housing.
/// </summary>
public sealed class TriadCalibration
{
    /// <summary>The matrix row by row, then the bias.</summary>
    public const int ParameterCount = 12;

    /// <summary>The result of the last <see cref="Apply"/>; returning a struct would allocate on a node.</summary>
    public float X, Y, Z;

    private readonly float _xx, _xy, _xz, _yx, _yy, _yz, _zx, _zy, _zz, _biasX, _biasY, _biasZ;

    /// <param name="parameters">The matrix row by row, then the bias in the unit of the readings.</param>
    public TriadCalibration(float[] parameters)
    {
        if (parameters.Length != ParameterCount)
        {
            throw new ArgumentException("A calibration has nine matrix entries and three biases.");
        }

        _xx = parameters[0];
        _xy = parameters[1];
        _xz = parameters[2];
        _yx = parameters[3];
        _yy = parameters[4];
        _yz = parameters[5];
        _zx = parameters[6];
        _zy = parameters[7];
        _zz = parameters[8];
        _biasX = parameters[9];
        _biasY = parameters[10];
        _biasZ = parameters[11];
    }

    public static TriadCalibration Identity() => new([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

    public float[] Parameters() => [_xx, _xy, _xz, _yx, _yy, _yz, _zx, _zy, _zz, _biasX, _biasY, _biasZ];

    /// <summary>The same model for readings in raw counts, so that a sample needs no separate scaling.</summary>
    public TriadCalibration ForCounts(float unitsPerCount)
    {
        float[] parameters = Parameters();
        for (int i = 0; i < ParameterCount; i++)
        {
            parameters[i] = i < 9 ? parameters[i] * unitsPerCount : parameters[i] / unitsPerCount;
        }

        return new TriadCalibration(parameters);
    }

    public void Apply(float x, float y, float z)
    {
        x -= _biasX;
        y -= _biasY;
        z -= _biasZ;
        X = _xx * x + _xy * y + _xz * z;
        Y = _yx * x + _yy * y + _yz * z;
        Z = _zx * x + _zy * y + _zz * z;
    }
}
