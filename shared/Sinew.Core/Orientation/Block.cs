namespace Sinew.Core.Orientation;

/// <summary>
/// What the samples since the last correction add up to. The level frame has z up, and whatever heading the gyro
/// gives it. Rate and force are sums while the block fills, and means once it is closed.
/// </summary>
internal sealed class Block
{
    public int Samples;
    public float DurationS;
    public float MissingS;
    public float GyroClippedS;
    public float AccelClippedS;

    /// <summary>The gyro as it reads, bias included, in the sensor frame, rad/s.</summary>
    public float RateX, RateY, RateZ, RateSquared;

    /// <summary>Specific force in the level frame, m/s².</summary>
    public float ForceX, ForceY, ForceZ;

    /// <summary>The sum of the magnetometer's readings, in the level frame.</summary>
    public float FieldX, FieldY, FieldZ;

    public int FieldReadings;

    /// <summary>Sensor to level frame at the last sample.</summary>
    public float W = 1, X, Y, Z;

    /// <summary>The mean angular rate in the level frame, once closed, rad/s.</summary>
    public float TurnX, TurnY, TurnZ;

    /// <summary>The mean square of the angular rate without its bias, once closed.</summary>
    public float TurnSquared;

    private float _startW = 1, _startX, _startY, _startZ;

    public void Open()
    {
        Samples = FieldReadings = 0;
        DurationS = MissingS = GyroClippedS = AccelClippedS = 0;
        RateX = RateY = RateZ = RateSquared = ForceX = ForceY = ForceZ = FieldX = FieldY = FieldZ = 0;
        _startW = W;
        _startX = X;
        _startY = Y;
        _startZ = Z;
    }

    public void Close(float biasX, float biasY, float biasZ)
    {
        float perSample = 1f / Samples;
        RateX *= perSample;
        RateY *= perSample;
        RateZ *= perSample;
        RateSquared *= perSample;
        ForceX *= perSample;
        ForceY *= perSample;
        ForceZ *= perSample;
        float square = RateSquared
            + biasX * (biasX - 2 * RateX) + biasY * (biasY - 2 * RateY) + biasZ * (biasZ - 2 * RateZ);
        TurnSquared = square < 0 ? 0 : square;

        float w = W, x = X, y = Y, z = Z, sw = _startW, sx = _startX, sy = _startY, sz = _startZ;
        float scale = 2 / DurationS;
        TurnX = scale * (x * sw - w * sx - y * sz + z * sy);
        TurnY = scale * (y * sw - w * sy - z * sx + x * sz);
        TurnZ = scale * (z * sw - w * sz - x * sy + y * sx);
    }

    /// <summary>
    /// The variance, about each axis, of the turn that the gyro did not see: about the present rate, or 1 rad/s from
    /// rest, for as long as it was missing or clipped.
    /// </summary>
    public float LostTurnRad2()
    {
        float lostS = MissingS + GyroClippedS;
        float variance = lostS * lostS * (TurnSquared + 1);
        return variance < 1 ? variance : 1;
    }

    /// <summary>Turns the orientation about a horizontal axis, by a quaternion of any length but zero.</summary>
    public void Tilt(float tw, float tx, float ty)
    {
        float pw = W, px = X, py = Y, pz = Z;
        float w = tw * pw - tx * px - ty * py, x = tw * px + tx * pw + ty * pz;
        float y = tw * py + ty * pw - tx * pz, z = tw * pz + tx * py - ty * px;
        float scale = 1 / FloatMath.Sqrt(w * w + x * x + y * y + z * z);
        W = w * scale;
        X = x * scale;
        Y = y * scale;
        Z = z * scale;
    }

    /// <summary>Tilts the orientation until the mean force, unless it is next to nothing, points up.</summary>
    public void Level()
    {
        float x = ForceX, y = ForceY, z = ForceZ;
        float length = FloatMath.Sqrt(x * x + y * y + z * z);
        if (length < 0.1f)
        {
            return;
        }

        bool isUpsideDown = length + z < 1e-5f * length;
        Tilt(length + z, isUpsideDown ? length : y, -x);
    }
}
