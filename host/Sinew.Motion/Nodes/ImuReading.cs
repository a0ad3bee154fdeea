using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

/// <summary>One sample of a batch, calibrated by the very code that the node ran.</summary>
internal readonly record struct ImuReading(
    Vec3 GyroRadPerS, Vec3 AccelMps2, Vec3 MagUt, Quat ToWorld, SampleFlags Flags)
{
    public static ImuReading Decode(ImuBatch batch, int i, ImuCalibration onCounts) => new(
        Calibrated(onCounts.Gyro, batch.GyroCounts(i, 0), batch.GyroCounts(i, 1), batch.GyroCounts(i, 2)),
        Calibrated(onCounts.Accel, batch.AccelCounts(i, 0), batch.AccelCounts(i, 1), batch.AccelCounts(i, 2)),
        batch.HasMagnetometer && i == batch.SampleCount - 1
            ? Calibrated(onCounts.Mag, batch.MagCounts(0), batch.MagCounts(1), batch.MagCounts(2))
            : Vec3.NaN,
        new Quat(batch.Quaternion(i, 0), batch.Quaternion(i, 1), batch.Quaternion(i, 2), batch.Quaternion(i, 3))
            .Normalized(),
        Translate(batch.Flags(i)));

    private static Vec3 Calibrated(TriadCalibration calibration, int x, int y, int z)
    {
        calibration.Apply(x, y, z);
        return new Vec3(calibration.X, calibration.Y, calibration.Z);
    }

    private static SampleFlags Translate(ImuSampleFlags sent) =>
        ((sent & (ImuSampleFlags.GyroClipped | ImuSampleFlags.AccelClipped)) != 0 ? SampleFlags.Clipped : 0)
        | (sent.HasFlag(ImuSampleFlags.MagneticDisturbance) ? SampleFlags.MagneticDisturbance : 0)
        | (sent.HasFlag(ImuSampleFlags.Settling) ? SampleFlags.Settling : 0);
}
