namespace Sinew.Core.Orientation;

/// <summary>
/// Learns how much older the magnetometer's readings are than the gyro's, and takes that out of them. In the level
/// frame a late reading is off by the lag times its swing: the angular rate crossed with the field.
/// </summary>
internal sealed class MagnetometerLag
{
    private const float LongestS = 0.1f;

    public float LagS = 0.01f;

    /// <summary>The block's mean reading in the level frame, as it would be without lag.</summary>
    public float X, Y, Z;

    private float _variance = 0.02f * 0.02f;
    private float _swingX, _swingY, _swingZ, _perSquare;

    /// <summary>False if the block's readings cancel out.</summary>
    public bool TryCorrect(Block block)
    {
        float perReading = 1f / block.FieldReadings, lagS = LagS;
        float x = block.FieldX * perReading, y = block.FieldY * perReading, z = block.FieldZ * perReading;
        float square = x * x + y * y + z * z;
        if (square < 1e-17f)
        {
            return false;
        }

        _perSquare = 1 / square;
        X = x - lagS * (_swingX = block.TurnY * z - block.TurnZ * y);
        Y = y - lagS * (_swingY = block.TurnZ * x - block.TurnX * z);
        Z = z - lagS * (_swingZ = block.TurnX * y - block.TurnY * x);
        return true;
    }

    /// <summary>One step of recursive least squares, given the field that the reading should have shown.</summary>
    public void Learn(float expectedX, float expectedY, float expectedZ, float variance)
    {
        float x = _swingX, y = _swingY, z = _swingZ;
        float gain = _variance / (_variance * (x * x + y * y + z * z) * _perSquare + variance);
        float lagS = LagS + gain * (x * (X - expectedX) + y * (Y - expectedY) + z * (Z - expectedZ)) * _perSquare;
        if (lagS * lagS < LongestS * LongestS)
        {
            LagS = lagS;
            _variance = gain * variance;
        }
    }
}
