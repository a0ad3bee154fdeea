namespace Sinew.Node.SelfTest.Input;

/// <summary>
/// A sensor that rests askew, swings, and rests again. It is turned about the vertical and then rolled about its own
/// x axis, so its orientation and all that it measures are known in closed form.
/// </summary>
internal sealed class Motion
{
    private const float RestYawRad = 0.7f, RestRollRad = 0.4f;
    private const float YawSwingRad = 0.5f, RollSwingRad = 0.3f, ShakeMps2 = 2;
    private const float GravityMps2 = 9.80665f;
    private const float NorthUt = 20, UpUt = -44, MagnetEastUt = 35, MagnetUpUt = -20;

    // Whole numbers of cycles fit in the swing, so it starts and ends at rest.
    private const float YawRadPerS = 2 * Trig.Pi * 0.4f;
    private const float RollRadPerS = 2 * Trig.Pi * 0.9f;
    private const float ShakeRadPerS = 2 * Trig.Pi * 2;

    /// <summary>Vectors in the sensor frame, as of the last <see cref="Measure"/>.</summary>
    public readonly float[] RateRadPerS = new float[3], ForceMps2 = new float[3], FieldUt = new float[3];

    /// <summary>Gives w, x, y, z, sensor to east-north-up.</summary>
    public static void Orientation(long timeUs, float[] quaternion)
    {
        float swingS = SwingS(timeUs);
        float halfYawRad = YawRad(swingS) / 2, halfRollRad = RollRad(swingS) / 2;
        float cosYaw = Trig.Cos(halfYawRad), sinYaw = Trig.Sin(halfYawRad);
        float cosRoll = Trig.Cos(halfRollRad), sinRoll = Trig.Sin(halfRollRad);
        quaternion[0] = cosYaw * cosRoll;
        quaternion[1] = cosYaw * sinRoll;
        quaternion[2] = sinYaw * sinRoll;
        quaternion[3] = sinYaw * cosRoll;
    }

    /// <param name="periodUs">The rate is that of the middle of the period before, as a filtered gyro gives it.</param>
    public void Measure(long timeUs, int periodUs)
    {
        float swingS = SwingS(timeUs - periodUs / 2);
        float rollRad = RollRad(swingS);
        float yawRate = YawSwingRad * YawRadPerS * Trig.Sin(YawRadPerS * swingS);
        RateRadPerS[0] = RollSwingRad * RollRadPerS * Trig.Sin(RollRadPerS * swingS);
        RateRadPerS[1] = yawRate * Trig.Sin(rollRad);
        RateRadPerS[2] = yawRate * Trig.Cos(rollRad);

        swingS = SwingS(timeUs);
        float shakeMps2 = ShakeMps2 * (Trig.Cos(ShakeRadPerS * swingS) - Trig.Cos(2 * ShakeRadPerS * swingS));
        ToSensor(swingS, shakeMps2, 0, GravityMps2 + shakeMps2, ForceMps2);

        bool nearMagnet = timeUs is >= Script.MagnetStartUs and < Script.MagnetEndUs;
        ToSensor(swingS, nearMagnet ? MagnetEastUt : 0, NorthUt, nearMagnet ? UpUt + MagnetUpUt : UpUt, FieldUt);
    }

    private static float SwingS(long timeUs) =>
        timeUs is > Script.SwingStartUs and < Script.SwingEndUs ? (int)(timeUs - Script.SwingStartUs) * 1e-6f : 0;

    private static float YawRad(float swingS) => RestYawRad + YawSwingRad * (1 - Trig.Cos(YawRadPerS * swingS));

    private static float RollRad(float swingS) => RestRollRad + RollSwingRad * (1 - Trig.Cos(RollRadPerS * swingS));

    private static void ToSensor(float swingS, float east, float north, float up, float[] vector)
    {
        float yawRad = YawRad(swingS), rollRad = RollRad(swingS);
        float cosYaw = Trig.Cos(yawRad), sinYaw = Trig.Sin(yawRad);
        float cosRoll = Trig.Cos(rollRad), sinRoll = Trig.Sin(rollRad);
        float left = cosYaw * north - sinYaw * east;
        vector[0] = cosYaw * east + sinYaw * north;
        vector[1] = cosRoll * left + sinRoll * up;
        vector[2] = cosRoll * up - sinRoll * left;
    }
}
