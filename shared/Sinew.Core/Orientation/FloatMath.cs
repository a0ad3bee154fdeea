namespace Sinew.Core.Orientation;

/// <summary>The few functions that the filter needs, since CoreLibrary has no <c>System.Math</c>.</summary>
internal static class FloatMath
{
    public const float Pi = 3.14159265f;
    public const float RadPerDeg = Pi / 180;
    public const float GravityMps2 = 9.80665f;

    /// <summary>The square root to float precision, and zero for anything outside 1e-30 to 1e30.</summary>
    public static float Sqrt(float value)
    {
        if (!(value < 1e30f) || value < 1e-30f)
        {
            return 0;
        }

        float scale = 0.5f;
        for (; value > 4; value *= 1f / 16)
        {
            scale *= 4;
        }

        for (; value < 0.25f; value *= 16)
        {
            scale *= 0.25f;
        }

        // A rational first guess is within 3 % on this range, and each of Heron's steps squares the error.
        float root = (1 + value * (6 + value)) / (4 + 4 * value);
        root = 0.5f * (root + value / root);
        return scale * (root + value / root);
    }

    /// <summary>The angle of the point (x, y) within 2e-5 rad, and zero at the origin.</summary>
    public static float Atan2(float y, float x)
    {
        float across = y < 0 ? -y : y;
        float along = x < 0 ? -x : x;
        if (across + along < 1e-30f)
        {
            return 0;
        }

        float ratio = across < along ? across / along : along / across;
        float square = ratio * ratio;
        float angleRad = ratio
            * (0.999866f + square * (-0.3302995f + square * (0.180141f + square * (-0.085133f + square * 0.0208351f))));
        angleRad = across < along ? angleRad : Pi / 2 - angleRad;
        angleRad = x < 0 ? Pi - angleRad : angleRad;
        return y < 0 ? -angleRad : angleRad;
    }

    /// <summary>The sine of an angle from -pi/2 to pi/2, within 3e-7.</summary>
    public static float Sin(float angleRad)
    {
        float square = angleRad * angleRad;
        float tail = 1f / 5040 - square * (1f / 362880 - square * (1f / 39916800));
        return angleRad * (1 - square * (1f / 6 - square * (1f / 120 - square * tail)));
    }

    /// <summary>The same direction from -pi to pi, for an angle that is less than a turn outside that range.</summary>
    public static float Wrap(float angleRad) =>
        angleRad < -Pi ? angleRad + 2 * Pi : angleRad < Pi ? angleRad : angleRad - 2 * Pi;
}
