using Sinew.Core.Orientation;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation;

/// <summary>The nodes' own filter, run over a track. A row without readings keeps the orientation before it.</summary>
internal sealed class NodeFilterMethod(FilterTuning? tuning = null) : IOrientationMethod
{
    /// <summary>The filter would ignore a shorter period, and use the one before in its place.</summary>
    private const double ShortestStepS = 2e-5;

    public string Name => "node";

    /// <exception cref="InputException">The track has no gyro or no accelerometer.</exception>
    public OrientationTrack Estimate(ImuTrack track)
    {
        if (track.GyroRadPerS is null || track.AccelMps2 is null)
        {
            throw new InputException($"'{track.Name}' needs a gyro and an accelerometer to be oriented.");
        }

        (double[] timeS, double typicalS) = SampleTimes.From(track.TimeS);
        var run = new Run(track, timeS, typicalS, tuning ?? new FilterTuning());
        (PackedRotations toWorld, SampleFlags[] flags) = (new(timeS.Length), new SampleFlags[timeS.Length]);
        for (int row = 0; row < timeS.Length; row++)
        {
            flags[row] = run.Take(row);
            toWorld[row] = run.SensorToWorld;
        }

        return new OrientationTrack(toWorld, flags);
    }

    private sealed class Run(ImuTrack track, double[] timeS, double typicalS, FilterTuning tuning)
    {
        private readonly OrientationFilter _filter = new((float)typicalS, tuning);
        private readonly IReadOnlyList<Vec3> _gyro = track.GyroRadPerS!;
        private readonly IReadOnlyList<Vec3> _accel = track.AccelMps2!;
        private readonly double _gyroLimit = NearLimit(track.GyroRadPerS!);
        private readonly double _accelLimit = NearLimit(track.AccelMps2!);
        private int _lastRow = -1;
        private Vec3 _lastField;

        public Quat SensorToWorld => new Quat(_filter.Qw, _filter.Qx, _filter.Qy, _filter.Qz).Normalized();

        public SampleFlags Take(int row)
        {
            // Settling and disturbance in the input are another filter's opinion; these two are facts.
            SampleFlags flags = (track.Flags?[row] ?? SampleFlags.None) & (SampleFlags.Clipped | SampleFlags.Gap);
            if (_gyro[row].IsFinite && _accel[row].IsFinite)
            {
                flags |= AdvanceTo(row);
                if (flags.HasFlag(SampleFlags.Clipped))
                {
                    _filter.ReportClipping(Peak(_gyro[row]) > _gyroLimit, Peak(_accel[row]) > _accelLimit);
                }

                Update(_gyro[row], _accel[row]);
                UpdateMagnetometer(track.MagUt?[row] ?? Vec3.NaN);
                _lastRow = row;
            }
            else
            {
                flags |= SampleFlags.Gap;
            }

            return flags
                | (_filter.IsSettling ? SampleFlags.Settling : SampleFlags.None)
                | (_filter.IsMagneticallyDisturbed ? SampleFlags.MagneticDisturbance : SampleFlags.None);
        }

        /// <summary>The flag does not say which sensor clipped, but that one reads near its own maximum.</summary>
        private static double NearLimit(IReadOnlyList<Vec3> readings) =>
            0.9 * readings.Where(reading => reading.IsFinite).Select(Peak).DefaultIfEmpty().Max();

        private static double Peak(Vec3 v) => Math.Max(Math.Abs(v.X), Math.Max(Math.Abs(v.Y), Math.Abs(v.Z)));

        /// <summary>Accounts for the time since the last usable row, up to this row's own period.</summary>
        private SampleFlags AdvanceTo(int row)
        {
            double stepS = _lastRow < 0 ? typicalS : timeS[row] - timeS[_lastRow];
            if (stepS > typicalS + SampleTimes.LongestBridgeS)
            {
                _filter.ReportGap((float)(stepS - typicalS));
                _filter.SetSamplePeriod((float)typicalS);
                return SampleFlags.Gap;
            }

            int parts = (int)Math.Clamp(Math.Round(stepS / typicalS), 1, 1000);
            _filter.SetSamplePeriod((float)Math.Max(stepS / parts, ShortestStepS));
            for (int part = 1; part < parts; part++)
            {
                double fraction = (double)part / parts;
                Update(
                    Vec3.Lerp(_gyro[_lastRow], _gyro[row], fraction),
                    Vec3.Lerp(_accel[_lastRow], _accel[row], fraction));
            }

            // One step of twice the usual length is as likely to be jitter as a lost sample.
            return parts > 2 ? SampleFlags.Gap : SampleFlags.None;
        }

        private void Update(Vec3 gyro, Vec3 accel) => _filter.Update(
            (float)gyro.X, (float)gyro.Y, (float)gyro.Z, (float)accel.X, (float)accel.Y, (float)accel.Z);

        private void UpdateMagnetometer(Vec3 field)
        {
            // A repeated reading is stale, unless the sensor has not moved since.
            if (field.IsFinite && (field != _lastField || _filter.IsAtRest))
            {
                _filter.UpdateMagnetometer((float)field.X, (float)field.Y, (float)field.Z);
                _lastField = field;
            }
        }
    }
}
