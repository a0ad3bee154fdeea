namespace Sinew.Core.Orientation;

/// <summary>One sensor's orientation, sensor to east-north-up.</summary>
public sealed class OrientationFilter(float samplePeriodS)
{
    public float Qw = 1;
    public float Qx;
    public float Qy;
    public float Qz;
    public bool IsSettling = true;
    public bool IsMagneticallyDisturbed;

    private float _periodS = samplePeriodS;
    private float _sum;

    public void SetSamplePeriod(float periodS) => _periodS = periodS;

    public void Update(float gx, float gy, float gz, float ax, float ay, float az)
    {
        float h = _periodS / 2, w = Qw, x = Qx, y = Qy, z = Qz;
        Qw = w - h * (x * gx + y * gy + z * gz);
        Qx = x + h * (w * gx + y * gz - z * gy);
        Qy = y + h * (w * gy + z * gx - x * gz);
        Qz = z + h * (w * gz + x * gy - y * gx);
        _sum += ax + ay + az;
    }

    public void UpdateMagnetometer(float mx, float my, float mz) => IsMagneticallyDisturbed = mx + my + mz < _sum;

    public void ReportClipping(bool gyro, bool accel) => IsSettling |= gyro | accel;

    public void ReportGap(float missingS) => IsSettling |= missingS > 0;
}
