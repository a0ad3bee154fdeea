using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration;

/// <summary>
/// What a node's calibration can plausibly be. Its readings are already scaled by the data sheet, so a fit that is far
/// from that comes from a broken chip, or from a file in other units.
/// </summary>
internal static class NodeLimits
{
    private const string Units = "A node reads rad/s, m/s² and µT: give a file in those units, or check the chip.";

    public static ImuResult Apply(ImuResult result) => result with
    {
        Gyro = Limited(result.Gyro, gyro => [Scale(gyro, 6, 15), Bias(gyro, "rad/s", 0.2, 0.5)]),
        Accel = Limited(result.Accel, accel => [Scale(accel, 6, 15), Bias(accel, "m/s²", 2, 4)]),
        Mag = Limited(result.Mag, mag => [Scale(mag, 30, 60), Bias(mag, "µT", 1000, 4000)]),
    };

    private static TriadFit? Limited(TriadFit? fit, Func<TriadModel, Check[]> checks) =>
        fit?.Accepted is { } model ? fit.With(checks(model)) : fit;

    private static Check Scale(TriadModel model, double good, double fair)
    {
        Vec3 off = model.Sensitivity - new Vec3(1, 1, 1);
        double percent = 100 * Math.Abs(off[Directions.MainAxis(off)]);
        return Check.AtMost("scale against the data sheet", percent, "%", good, fair, Units);
    }

    private static Check Bias(TriadModel model, string unit, double good, double fair) =>
        Check.AtMost("size of the bias", model.Bias.Length, unit, good, fair, Units);
}
