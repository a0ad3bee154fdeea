namespace Sinew.Core.Orientation;

/// <summary>
/// One sensor's orientation, sensor to east-north-up. The gyro is integrated for every sample; tilt, gyro bias and
/// heading are corrected about ten times a second from sums over the samples between.
/// </summary>
public sealed class OrientationFilter
{
    private const float BlockS = 0.095f;

    public float Qw = 1;
    public float Qx;
    public float Qy;
    public float Qz;
    public bool IsSettling = true;
    public bool IsMagneticallyDisturbed;

    private readonly Block _block = new();
    private readonly RestDetector _rest = new();
    private readonly TiltFilter _tilt = new();
    private readonly HeadingFilter _heading = new();

    // Sensor to level frame, which the magnetometer never touches.
    private float _w = 1, _x, _y, _z;
    private float _headingCos = 1, _headingSin;
    private float _biasX, _biasY, _biasZ;
    private float _periodS = 0.01f;
    private bool _isLevelled;
    private bool _hasHeading;

    public OrientationFilter(float samplePeriodS) => SetSamplePeriod(samplePeriodS);

    public bool IsAtRest => _rest.IsAtRest;

    public void SetSamplePeriod(float periodS)
    {
        if (periodS < 1 && 1e-5f < periodS)
        {
            _periodS = periodS;
        }
    }

    /// <summary>Takes one sample: angular rate in rad/s and specific force in m/s², in the sensor frame.</summary>
    public void Update(float gx, float gy, float gz, float ax, float ay, float az)
    {
        float rateSquared = gx * gx + gy * gy + gz * gz, half = 0.5f * _periodS;
        if (!(rateSquared * half * half < 1 && ax * ax + ay * ay + az * az < 1e7f))
        {
            ReportGap(_periodS);
            return;
        }

        Block block = _block;
        if (BlockS < block.DurationS)
        {
            Correct(block);
        }

        block.Samples++;
        block.DurationS += half + half;
        block.RateX += gx;
        block.RateY += gy;
        block.RateZ += gz;
        block.RateSquared += rateSquared;

        gx = (gx - _biasX) * half;
        gy = (gy - _biasY) * half;
        gz = (gz - _biasZ) * half;
        float square = gx * gx + gy * gy + gz * gz;
        float cos = 1 - square * (0.5f - square / 24), sinc = 1 - square * (1f / 6 - square / 120);
        float pw = _w, px = _x, py = _y, pz = _z;
        float w = cos * pw - sinc * (px * gx + py * gy + pz * gz);
        float x = cos * px + sinc * (pw * gx + py * gz - pz * gy);
        float y = cos * py + sinc * (pw * gy + pz * gx - px * gz);
        float z = cos * pz + sinc * (pw * gz + px * gy - py * gx);
        if (!_isLevelled)
        {
            _isLevelled = true;
            w = FloatMath.Sqrt(ax * ax + ay * ay + az * az) + az;
            float length = FloatMath.Sqrt(w * w + ax * ax + ay * ay);
            x = length < 1e-3f ? 1 : ay / length;
            y = length < 1e-3f ? 0 : -ax / length;
            w = length < 1e-3f ? 0 : w / length;
            z = 0;
        }

        float scale = 1.5f - 0.5f * (w * w + x * x + y * y + z * z);
        _w = w *= scale;
        _x = x *= scale;
        _y = y *= scale;
        _z = z *= scale;

        float tx = 2 * (y * az - z * ay), ty = 2 * (z * ax - x * az), tz = 2 * (x * ay - y * ax);
        block.ForceX += ax + w * tx + y * tz - z * ty;
        block.ForceY += ay + w * ty + z * tx - x * tz;
        block.ForceZ += az + w * tz + x * ty - y * tx;
        Publish();
    }

    /// <summary>Takes a fresh reading, in any unit, after the <see cref="Update"/> of its sample.</summary>
    public void UpdateMagnetometer(float mx, float my, float mz)
    {
        float square = mx * mx + my * my + mz * mz;
        if (!(square < 1e24f && 1e-24f < square && _isLevelled))
        {
            return;
        }

        Block block = _block;
        float w = _w, x = _x, y = _y, z = _z;
        float tx = 2 * (y * mz - z * my), ty = 2 * (z * mx - x * mz), tz = 2 * (x * my - y * mx);
        block.FieldX += mx + w * tx + y * tz - z * ty;
        block.FieldY += my + w * ty + z * tx - x * tz;
        block.FieldZ += mz + w * tz + x * ty - y * tx;
        block.FieldReadings++;
        if (!_hasHeading)
        {
            _hasHeading = true;
            SetHeading(FloatMath.Atan2(block.FieldX, block.FieldY));
            Publish();
        }
    }

    /// <summary>Call before the <see cref="Update"/> of a sample that reached the end of a range.</summary>
    public void ReportClipping(bool gyro, bool accel)
    {
        if (gyro)
        {
            _tilt.Doubt(1e-3f);
        }

        IsSettling |= gyro | accel;
    }

    public void ReportGap(float missingS)
    {
        _tilt.Doubt(missingS < 1 ? missingS * missingS : 1);
        if (!(missingS < 0.2f))
        {
            _heading.Restart();
        }

        IsSettling = true;
    }

    private void Correct(Block block)
    {
        _rest.Update(block);
        float w = _w, x = _x, y = _y, z = _z;
        _tilt.Update(block, _rest, w, x, y, z);

        float[] state = _tilt.Kalman.State;
        float tx = 0.5f * state[TiltFilter.TiltX], ty = 0.5f * state[TiltFilter.TiltY];
        float scale = 1 / (1e-9f + FloatMath.Sqrt(1 + tx * tx + ty * ty));
        _w = scale * (w - tx * x - ty * y);
        _x = scale * (x + tx * w + ty * z);
        _y = scale * (y + ty * w - tx * z);
        _z = scale * (z + tx * y - ty * x);
        _biasX = state[TiltFilter.BiasX];
        _biasY = state[TiltFilter.BiasY];
        _biasZ = state[TiltFilter.BiasZ];
        IsSettling = 1e-3f < _tilt.Kalman.Covariance[0][0] + _tilt.Kalman.Covariance[1][1];

        if (block.FieldReadings > 0)
        {
            _heading.Update(block);
            SetHeading(_heading.HeadingRad);
            IsMagneticallyDisturbed = _heading.IsDisturbed;
        }

        block.Clear();
    }

    private void SetHeading(float headingRad)
    {
        _headingSin = FloatMath.Sin(0.5f * headingRad);
        _headingCos = FloatMath.Sin(0.5f * (FloatMath.Pi - (headingRad < 0 ? -headingRad : headingRad)));
    }

    private void Publish()
    {
        float w = _w, x = _x, y = _y, z = _z, cos = _headingCos, sin = _headingSin;
        Qw = cos * w - sin * z;
        Qx = cos * x - sin * y;
        Qy = cos * y + sin * x;
        Qz = cos * z + sin * w;
    }
}
