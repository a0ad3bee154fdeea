using Sinew.Core.Calibration;
using Sinew.Core.Orientation;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Rigs;

namespace Sinew.Node.SelfTest.Timing;

/// <summary>A second calibration and filter on the node's input, as the node's own cannot be timed apart.</summary>
internal sealed class FusionTwin(ImuRig rig, Stopwatch fusionWatch)
{
    private readonly ImuCalibration _onCounts = rig.Calibration.ForCounts(rig.ChipInfo);
    private readonly OrientationFilter _filter = new(rig.ChipInfo.SamplePeriodS);
    private int _samples;

    /// <summary>Takes in what the node read in its last round.</summary>
    public void CatchUp()
    {
        FakeIcm20948 chip = rig.Chip;
        if (_samples == rig.Samples)
        {
            return;
        }

        _samples = rig.Samples;
        short[] counts = chip.LastFrames;
        for (int at = 0; at < 6 * chip.LastFrameCount; at += 6)
        {
            AddFrame(counts[at], counts[at + 1], counts[at + 2], counts[at + 3], counts[at + 4], counts[at + 5]);
        }

        AddField(chip.LastField[0], chip.LastField[1], chip.LastField[2]);
    }

    private void AddFrame(float ax, float ay, float az, float gx, float gy, float gz)
    {
        TriadCalibration accel = _onCounts.Accel, gyro = _onCounts.Gyro;
        OrientationFilter filter = _filter;
        Stopwatch watch = fusionWatch;
        watch.Start();
        accel.Apply(ax, ay, az);
        gyro.Apply(gx, gy, gz);
        filter.Update(gyro.X, gyro.Y, gyro.Z, accel.X, accel.Y, accel.Z);
        watch.Stop();
    }

    private void AddField(float x, float y, float z)
    {
        TriadCalibration mag = _onCounts.Mag;
        OrientationFilter filter = _filter;
        Stopwatch watch = fusionWatch;
        watch.Start();
        mag.Apply(x, y, z);
        filter.UpdateMagnetometer(mag.X, mag.Y, mag.Z);
        watch.Stop();
    }
}
