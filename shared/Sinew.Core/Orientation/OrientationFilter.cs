namespace Sinew.Core.Orientation;

/// <summary>
/// One sensor's orientation, sensor to east-north-up. The gyro is integrated for every sample; tilt, gyro bias and
/// heading are corrected about eight times a second, from sums over the samples between. Nothing is allocated, and
/// no input gives NaN or an exception.
/// </summary>
public sealed class OrientationFilter
{
    private const float BlockS = 0.115f;
    private const float SettledRad = 3 * FloatMath.RadPerDeg;

    /// <summary>After a longer gap one accelerometer reading is a better guess than the old orientation.</summary>
    private const float LongestCoastS = 0.5f;

    /// <summary>The unit quaternion of the latest sample.</summary>
    public float Qw = 1, Qx, Qy, Qz;

    /// <summary>Still converging, after a start, a gap, clipping or a change of field.</summary>
    public bool IsSettling = true;

    /// <summary>The field is not the usual one, so heading rests wholly or mostly on the gyro.</summary>
    public bool IsMagneticallyDisturbed;

    private readonly Block _block = new();
    private readonly RestDetector _rest = new();
    private readonly GravityCheck _gravity = new();
    private readonly TiltFilter _tilt;
    private readonly HeadingFilter _heading;
    private float _periodS = 0.01f;
    private bool _isLevelled;
    private bool _hasNorth;

    public OrientationFilter(float samplePeriodS)
        : this(samplePeriodS, new FilterTuning())
    {
    }

    public OrientationFilter(float samplePeriodS, FilterTuning tuning)
    {
        _tilt = new TiltFilter(tuning);
        _heading = new HeadingFilter(tuning);
        SetSamplePeriod(samplePeriodS);
    }

    public bool IsAtRest => _rest.IsAtRest;

    public float GyroBiasXRadPerS => _tilt.BiasXRadPerS;

    public float GyroBiasYRadPerS => _tilt.BiasYRadPerS;

    public float GyroBiasZRadPerS => _tilt.BiasZRadPerS;

    /// <summary>How much older than their samples the magnetometer's readings have turned out to be.</summary>
    public float MagnetometerLagS => _heading.Lag.LagS;

    /// <summary>The RMS error of tilt that the filter expects.</summary>
    public float TiltUncertaintyRad => FloatMath.Sqrt(_tilt.VarianceRad2);

    /// <summary>The RMS error of heading that the filter expects; pi while north is unknown.</summary>
    public float HeadingUncertaintyRad =>
        _heading.VarianceRad2 < FloatMath.Pi * FloatMath.Pi ? FloatMath.Sqrt(_heading.VarianceRad2) : FloatMath.Pi;

    /// <summary>Holds from the next sample on. A period outside 10 µs to 0.5 s is ignored.</summary>
    public void SetSamplePeriod(float periodS)
    {
        if (periodS < 0.5f && 1e-5f < periodS)
        {
            _periodS = periodS;
        }
    }

    /// <summary>
    /// Takes one sample: angular rate in rad/s and specific force in m/s², in the sensor frame, as means over the
    /// period that ends now. A sample that is not a number, or beyond any sensor, counts as a gap.
    /// </summary>
    public void Update(float gx, float gy, float gz, float ax, float ay, float az)
    {
        // One method on locals, because on the interpreter each call and each field costs as much as the arithmetic.
        float periodS = _periodS, square = gx * gx + gy * gy + gz * gz;
        if (!(square * periodS * periodS < 4 && square + ax * ax + ay * ay + az * az < 1e7f))
        {
            ReportGap(periodS);
            return;
        }

        Block block = _block;
        if (BlockS < block.DurationS && _isLevelled)
        {
            Correct(block);
        }

        block.Samples++;
        block.DurationS += periodS;
        block.RateX += gx;
        block.RateY += gy;
        block.RateZ += gz;
        block.RateSquared += square;

        // Half the turn of this period, and its quaternion by series.
        TiltFilter tilt = _tilt;
        periodS *= 0.5f;
        gx = (gx - tilt.BiasXRadPerS) * periodS;
        gy = (gy - tilt.BiasYRadPerS) * periodS;
        gz = (gz - tilt.BiasZRadPerS) * periodS;
        square = gx * gx + gy * gy + gz * gz;
        float cos = 1 - square * (0.5f - square * (1f / 24 - square * (1f / 720)));
        float sin = 1 - square * (1f / 6 - square * (1f / 120 - square * (1f / 5040)));
        float pw = block.W, px = block.X, py = block.Y, pz = block.Z;
        float w = block.W = cos * pw - sin * (px * gx + py * gy + pz * gz);
        float x = block.X = cos * px + sin * (pw * gx + py * gz - pz * gy);
        float y = block.Y = cos * py + sin * (pw * gy + pz * gx - px * gz);
        float z = block.Z = cos * pz + sin * (pw * gz + px * gy - py * gx);

        // The force belongs to the middle of the period: the sum of both ends, whose squared length is 2 + 2 cos.
        pw += w;
        px += x;
        py += y;
        pz += z;
        cos = 1 / (1 + cos);
        gx = cos * (py * az - pz * ay);
        gy = cos * (pz * ax - px * az);
        gz = cos * (px * ay - py * ax);
        block.ForceX += ax + pw * gx + py * gz - pz * gy;
        block.ForceY += ay + pw * gy + pz * gx - px * gz;
        block.ForceZ += az + pw * gz + px * gy - py * gx;

        cos = _heading.Cos;
        sin = _heading.Sin;
        Qw = cos * w - sin * z;
        Qx = cos * x - sin * y;
        Qy = cos * y + sin * x;
        Qz = cos * z + sin * w;
        if (!_isLevelled)
        {
            Start(block);
        }
    }

    /// <summary>Takes a fresh reading, in any unit, after the <see cref="Update"/> of its sample.</summary>
    public void UpdateMagnetometer(float mx, float my, float mz)
    {
        float square = mx * mx + my * my + mz * mz;
        if (!(square < 1e16f && 1e-16f < square && _isLevelled))
        {
            return;
        }

        Block block = _block;
        float w = block.W, x = block.X, y = block.Y, z = block.Z;
        float tx = 2 * (y * mz - z * my), ty = 2 * (z * mx - x * mz), tz = 2 * (x * my - y * mx);
        block.FieldX += mx + w * tx + y * tz - z * ty;
        block.FieldY += my + w * ty + z * tx - x * tz;
        block.FieldZ += mz + w * tz + x * ty - y * tx;
        block.FieldReadings++;
        if (!_hasNorth)
        {
            _hasNorth = true;
            _heading.Start(block.FieldX, block.FieldY);
            Publish(block);
        }
    }

    /// <summary>Call before the <see cref="Update"/> of a sample that reached the end of a range.</summary>
    public void ReportClipping(bool gyro, bool accel)
    {
        _block.GyroClippedS += gyro ? _periodS : 0;
        _block.AccelClippedS += accel ? _periodS : 0;
        IsSettling |= gyro;
    }

    /// <summary>Call before the first <see cref="Update"/> after samples were lost.</summary>
    public void ReportGap(float missingS)
    {
        if (missingS <= 0)
        {
            return;
        }

        IsSettling = true;
        if (!((_block.MissingS += missingS) < LongestCoastS))
        {
            _isLevelled = _hasNorth = false;
            _block.Open();
        }
    }

    /// <summary>Takes the tilt from the one sample in the block.</summary>
    private void Start(Block block)
    {
        _isLevelled = true;
        block.Level();
        block.Open();
        Lose();
        Publish(block);
    }

    private void Lose()
    {
        _tilt.Doubt(1);
        _heading.Doubt(HeadingFilter.UnknownRad2);
        _gravity.Restart();
        _rest.SteadyS = 0;
    }

    private void Correct(Block block)
    {
        TiltFilter tilt = _tilt;
        RestDetector rest = _rest;
        HeadingFilter heading = _heading;
        block.Close(tilt.BiasXRadPerS, tilt.BiasYRadPerS, tilt.BiasZRadPerS);
        rest.Update(block, tilt.BiasXRadPerS, tilt.BiasYRadPerS, tilt.BiasZRadPerS);
        if (rest.IsBiasNew)
        {
            // The old bias has been turning the estimate for the second or two that it took to be sure.
            tilt.TakeBias(rest);
            tilt.Doubt(4 * rest.BiasErrorSquared);
            heading.Doubt(4 * rest.BiasErrorSquared);
        }

        float lostRad2 = block.LostTurnRad2();
        heading.Doubt(lostRad2);
        heading.Update(block, rest, tilt.VarianceRad2 + lostRad2, tilt.BiasDoubt);
        if (_gravity.IsLost(block, rest.SteadyS, SettledRad * SettledRad < tilt.VarianceRad2))
        {
            if (_gravity.IsUpsideDown)
            {
                block.Tilt(0, 1, 0);
            }

            Lose();
        }
        else if (!tilt.Update(block, rest, lostRad2))
        {
            Lose();
        }

        IsSettling = SettledRad * SettledRad < tilt.VarianceRad2 || heading.IsSettling;
        IsMagneticallyDisturbed = heading.IsDisturbed;
        block.Open();
    }

    private void Publish(Block block)
    {
        float cos = _heading.Cos, sin = _heading.Sin;
        Qw = cos * block.W - sin * block.Z;
        Qx = cos * block.X - sin * block.Y;
        Qy = cos * block.Y + sin * block.X;
        Qz = cos * block.Z + sin * block.W;
    }
}
