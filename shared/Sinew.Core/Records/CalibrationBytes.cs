using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>
/// A calibration as it is sent and stored: for an IMU its three triads; for an insole its scale and then each cell's
/// cubic.
/// </summary>
public static class CalibrationBytes
{
    /// <param name="cellCount">0 for an IMU.</param>
    public static int ParameterCount(int cellCount) =>
        cellCount == 0 ? ImuCalibration.ParameterCount : 1 + 4 * cellCount;

    public static byte[] Write(float[] parameters)
    {
        byte[] bytes = new byte[4 * parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
        {
            BigEndian.WriteFloat(bytes, 4 * i, parameters[i]);
        }

        return bytes;
    }

    /// <summary>Null if any of the numbers is NaN or absurdly large.</summary>
    public static float[]? Read(byte[] bytes, int at, int count)
    {
        float[] parameters = new float[count];
        for (int i = 0; i < count; i++)
        {
            // Only "<" is false for NaN on a node as well as on the desktop.
            float value = parameters[i] = BigEndian.ReadFloat(bytes, at + 4 * i);
            if (!(-1e6f < value && value < 1e6f))
            {
                return null;
            }
        }

        return parameters;
    }

    /// <summary>Null unless these bytes are a sound calibration for such a node.</summary>
    public static float[]? ReadFor(int cellCount, byte[]? bytes) =>
        bytes != null && bytes.Length == 4 * ParameterCount(cellCount) ? Read(bytes, 0, bytes.Length / 4) : null;
}
