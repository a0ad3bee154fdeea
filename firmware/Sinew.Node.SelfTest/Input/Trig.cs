namespace Sinew.Node.SelfTest.Input;

/// <summary>CoreLibrary has no <c>System.Math</c>, and known answers must not lean on the code under test.</summary>
internal static class Trig
{
    public const float Pi = 3.14159265f;

    /// <summary>Taylor's series to the ninth power, within 4e-6 once the angle is folded into ±pi/2.</summary>
    public static float Sin(float angleRad)
    {
        int halfTurns = (int)(angleRad / Pi + (angleRad < 0 ? -0.5f : 0.5f));
        float x = angleRad - halfTurns * Pi, square = x * x;
        float sine = x * (1 - square / 6 * (1 - square / 20 * (1 - square / 42 * (1 - square / 72))));
        return (halfTurns & 1) == 0 ? sine : -sine;
    }

    public static float Cos(float angleRad) => Sin(angleRad + Pi / 2);
}
