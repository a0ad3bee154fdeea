namespace Sinew.Benchmarks;

/// <summary>
/// The yardstick for speed: the nine-axis gradient-descent filter of Madgwick, Harrison and Vaidyanathan (2011), on
/// float locals with shared terms worked out once. Its world frame is north-west-up.
/// </summary>
internal sealed class MadgwickFilter(float periodS, float gainRadPerS)
{
    private float _w = 1, _x, _y, _z;

    public (float W, float X, float Y, float Z) SensorToWorld => (_w, _x, _y, _z);

    public void Update(float gx, float gy, float gz, float ax, float ay, float az, float mx, float my, float mz)
    {
        float w = _w, x = _x, y = _y, z = _z;
        float perForce = 1 / MathF.Sqrt(ax * ax + ay * ay + az * az);
        float perField = 1 / MathF.Sqrt(mx * mx + my * my + mz * mz);
        (mx, my, mz) = (mx * perField, my * perField, mz * perField);

        // The world's axes in the sensor frame, and the field as it would be if it pointed north.
        float northX = 1 - 2 * (y * y + z * z), northY = 2 * (x * y - w * z), northZ = 2 * (x * z + w * y);
        float upX = 2 * (x * z - w * y), upY = 2 * (y * z + w * x), upZ = 1 - 2 * (x * x + y * y);
        float vertical = upX * mx + upY * my + upZ * mz;
        float horizontal = MathF.Sqrt(MathF.Abs(1 - vertical * vertical));

        // The residuals of both directions, gathered by the axis whose Jacobian they meet.
        float ex = horizontal * northX + vertical * upX - mx;
        float ey = horizontal * northY + vertical * upY - my;
        float ez = horizontal * northZ + vertical * upZ - mz;
        float ux = upX - ax * perForce + vertical * ex, nx = horizontal * ex;
        float uy = upY - ay * perForce + vertical * ey, ny = horizontal * ey;
        float uz = upZ - az * perForce + vertical * ez, nz = horizontal * ez;
        float sw = x * uy - y * ux - z * ny + y * nz;
        float sx = z * ux + w * uy - 2 * x * uz + y * ny + z * nz;
        float sy = z * uy - w * ux - 2 * y * (uz + nx) + x * ny + w * nz;
        float sz = x * ux + y * uy - 2 * z * nx - w * ny + x * nz;

        float half = 0.5f * periodS;
        float step = gainRadPerS * periodS / MathF.Sqrt(sw * sw + sx * sx + sy * sy + sz * sz + 1e-20f);
        (w, x, y, z) = (
            w - half * (x * gx + y * gy + z * gz) - step * sw,
            x + half * (w * gx + y * gz - z * gy) - step * sx,
            y + half * (w * gy + z * gx - x * gz) - step * sy,
            z + half * (w * gz + x * gy - y * gx) - step * sz);
        float perLength = 1 / MathF.Sqrt(w * w + x * x + y * y + z * z);
        (_w, _x, _y, _z) = (w * perLength, x * perLength, y * perLength, z * perLength);
    }
}
