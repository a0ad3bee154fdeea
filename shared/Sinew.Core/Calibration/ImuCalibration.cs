using System;

namespace Sinew.Core.Calibration;

/// <summary>A node's three calibrations, on readings in rad/s, m/s² and µT.</summary>
public sealed class ImuCalibration(TriadCalibration gyro, TriadCalibration accel, TriadCalibration mag)
{
    public const int ParameterCount = 3 * TriadCalibration.ParameterCount;

    public readonly TriadCalibration Gyro = gyro;
    public readonly TriadCalibration Accel = accel;
    public readonly TriadCalibration Mag = mag;

    /// <summary>What a node uses until it is calibrated: the data sheet's scales and no bias.</summary>
    public static ImuCalibration Identity() =>
        new(TriadCalibration.Identity(), TriadCalibration.Identity(), TriadCalibration.Identity());

    /// <param name="parameters">Gyro, accelerometer and magnetometer in turn.</param>
    public static ImuCalibration From(float[] parameters) =>
        new(Triad(parameters, 0), Triad(parameters, 1), Triad(parameters, 2));

    /// <summary>The same calibrations, on this chip's raw counts.</summary>
    public ImuCalibration ForCounts(ChipInfo chip) => new(
        Gyro.ForCounts(chip.GyroRadPerSPerCount),
        Accel.ForCounts(chip.AccelMps2PerCount),
        Mag.ForCounts(chip.MagUtPerCount));

    private static TriadCalibration Triad(float[] parameters, int index)
    {
        float[] own = new float[TriadCalibration.ParameterCount];
        Array.Copy(parameters, index * own.Length, own, 0, own.Length);
        return new TriadCalibration(own);
    }
}
