using Sinew.Core.Calibration;
using Sinew.Core.Orientation;
using Sinew.Core.Records;
using Sinew.Core.Wire;

namespace Sinew.Node.Imu;

/// <summary>The sample path: raw frames through calibration and the filter into a batch.</summary>
internal sealed class FrameProcessor(ImuCalibration onCounts, OrientationFilter filter, ImuBatchWriter batch)
{
    // The chip's low-pass filter rounds a clipped peak off a little below the end of the range.
    private const int ClippedCounts = 32_600;

    public void AddFrames(byte[] frames, int frameCount)
    {
        TriadCalibration gyro = onCounts.Gyro;
        TriadCalibration accel = onCounts.Accel;
        OrientationFilter orientation = filter;
        for (int at = 0, end = frameCount * WireFormat.FrameBytes; at < end; at += WireFormat.FrameBytes)
        {
            int x = (short)(frames[at] << 8 | frames[at + 1]);
            int y = (short)(frames[at + 2] << 8 | frames[at + 3]);
            int z = (short)(frames[at + 4] << 8 | frames[at + 5]);
            bool accelClipped = IsClipped(x, y, z);
            accel.Apply(x, y, z);

            x = (short)(frames[at + 6] << 8 | frames[at + 7]);
            y = (short)(frames[at + 8] << 8 | frames[at + 9]);
            z = (short)(frames[at + 10] << 8 | frames[at + 11]);
            bool gyroClipped = IsClipped(x, y, z);
            gyro.Apply(x, y, z);

            ImuSampleFlags flags = ImuSampleFlags.None;
            if (gyroClipped || accelClipped)
            {
                orientation.ReportClipping(gyroClipped, accelClipped);
                flags =
                    (gyroClipped ? ImuSampleFlags.GyroClipped : 0) | (accelClipped ? ImuSampleFlags.AccelClipped : 0);
            }

            orientation.Update(gyro.X, gyro.Y, gyro.Z, accel.X, accel.Y, accel.Z);
            flags |= orientation.IsSettling ? ImuSampleFlags.Settling : 0;
            flags |= orientation.IsMagneticallyDisturbed ? ImuSampleFlags.MagneticDisturbance : 0;
            batch.AddOrientation(orientation.Qw, orientation.Qx, orientation.Qy, orientation.Qz, flags);
        }
    }

    public void AddMagnetometer(int[] counts)
    {
        int x = counts[0], y = counts[1], z = counts[2];
        TriadCalibration mag = onCounts.Mag;
        mag.Apply(x, y, z);
        filter.UpdateMagnetometer(mag.X, mag.Y, mag.Z);
        batch.SetMagnetometer(x, y, z);
    }

    private static bool IsClipped(int x, int y, int z) =>
        x is > ClippedCounts or < -ClippedCounts
        || y is > ClippedCounts or < -ClippedCounts
        || z is > ClippedCounts or < -ClippedCounts;
}
