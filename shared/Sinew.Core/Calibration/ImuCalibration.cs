namespace Sinew.Core.Calibration;

/// <summary>A node's three calibrations, on readings in rad/s, m/s² and µT.</summary>
public sealed class ImuCalibration(TriadCalibration gyro, TriadCalibration accel, TriadCalibration mag)
{
    public readonly TriadCalibration Gyro = gyro;
    public readonly TriadCalibration Accel = accel;
    public readonly TriadCalibration Mag = mag;

    /// <summary>What a node uses until it is calibrated: the data sheet's scales and no bias.</summary>
    public static ImuCalibration Identity() =>
        new(TriadCalibration.Identity(), TriadCalibration.Identity(), TriadCalibration.Identity());

    /// <summary>The same calibrations, on this chip's raw counts.</summary>
    public ImuCalibration ForCounts(ChipInfo chip) => new(
        Gyro.ForCounts(chip.GyroRadPerSPerCount),
        Accel.ForCounts(chip.AccelMps2PerCount),
        Mag.ForCounts(chip.MagUtPerCount));
}
