using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation;

/// <summary>The rows of a track that have a believable gyro and accelerometer reading, here called samples.</summary>
internal sealed class Readings
{
    // Beyond the range of any body-worn chip.
    private const double HighestRateRadPerS = 200;
    private const double HighestForceMps2 = 5000;

    private readonly ImuTrack _track;
    private readonly IReadOnlyList<Vec3> _gyroRadPerS;
    private readonly IReadOnlyList<Vec3> _accelMps2;
    private readonly double[] _rowTimeS;
    private readonly List<int> _rows;
    private readonly double _gyroRangeRadPerS;
    private readonly double _accelRangeMps2;

    /// <exception cref="InputException">The track has no gyro or no accelerometer.</exception>
    public Readings(ImuTrack track)
    {
        if (track.GyroRadPerS is null || track.AccelMps2 is null)
        {
            throw new InputException($"'{track.Name}' needs a gyro and an accelerometer to be oriented.");
        }

        (_track, _gyroRadPerS, _accelMps2) = (track, track.GyroRadPerS, track.AccelMps2);
        (_rowTimeS, TypicalStepS) = SampleTimes.From(track.TimeS);
        _rows = new List<int>(_rowTimeS.Length);
        for (int row = 0; row < _rowTimeS.Length; row++)
        {
            if (IsUsable(row))
            {
                _rows.Add(row);
            }
        }

        // The flag does not say which sensor clipped, but none does below 250 deg/s or 2 g, less its offset.
        _gyroRangeRadPerS = LeastRange(_gyroRadPerS, 4);
        _accelRangeMps2 = LeastRange(_accelMps2, 17);
    }

    public int Count => _rows.Count;

    public double TypicalStepS { get; }

    public double TimeS(int sample) => _rowTimeS[_rows[sample]];

    /// <summary>The time since the sample before.</summary>
    public double StepS(int sample) => TimeS(sample) - TimeS(sample - 1);

    public Vec3 GyroRadPerS(int sample) => _gyroRadPerS[_rows[sample]];

    public Vec3 AccelMps2(int sample) => _accelMps2[_rows[sample]];

    /// <summary>NaN where there is no reading. A field of no strength is how some loggers say so.</summary>
    public Vec3 Field(int sample) =>
        _track.MagUt?[_rows[sample]] is { LengthSquared: > 1e-60 and < 1e60 } field ? field : Vec3.NaN;

    public bool GyroMayHaveClipped(int sample) => IsClipped(sample) && GyroRadPerS(sample).Length > _gyroRangeRadPerS;

    public bool AccelMayHaveClipped(int sample) => IsClipped(sample) && AccelMps2(sample).Length > _accelRangeMps2;

    /// <summary>Whether so much is missing before this sample that the sensor may have turned any way.</summary>
    public bool FollowsGap(int sample) => StepS(sample) > TypicalStepS + SampleTimes.LongestBridgeS;

    /// <summary>
    /// The mean readings over the step that ends at a sample. A reading stands for one typical step up to its stamp;
    /// what is left of a longer step is interpolated.
    /// </summary>
    public (Vec3 GyroRadPerS, Vec3 AccelMps2) MeanOverStep(int sample)
    {
        double stepS = StepS(sample);
        double share = stepS > TypicalStepS ? (1 - TypicalStepS / stepS) / 2 : 0;
        return (
            Vec3.Lerp(GyroRadPerS(sample), GyroRadPerS(sample - 1), share),
            Vec3.Lerp(AccelMps2(sample), AccelMps2(sample - 1), share));
    }

    /// <summary>Turns a result for each sample into one for each row, and adds the input's own flags.</summary>
    public OrientationTrack ForEveryRow(OrientationTrack samples)
    {
        int rowCount = _rowTimeS.Length;
        (PackedRotations toWorld, SampleFlags[] flags) = (new(rowCount), new SampleFlags[rowCount]);
        for (int row = 0, next = 0; row < rowCount; row++)
        {
            if (next < Count && _rows[next] == row)
            {
                // One step of twice the usual length is as likely to be jitter as a lost sample.
                bool followsHole = next > 0 && StepS(next) > 2.5 * TypicalStepS;
                toWorld[row] = samples.SensorToWorld[next];
                flags[row] = samples.Flags[next++] | (followsHole ? SampleFlags.Gap : SampleFlags.None);
            }
            else
            {
                toWorld[row] = Between(samples.SensorToWorld, next, _rowTimeS[row]);
                flags[row] = SampleFlags.Gap;
            }

            // Settling and disturbance in the input are another filter's opinion; these two are facts.
            flags[row] |= (_track.Flags?[row] ?? SampleFlags.None) & (SampleFlags.Clipped | SampleFlags.Gap);
        }

        return new OrientationTrack(toWorld, flags);
    }

    private Quat Between(IReadOnlyList<Quat> samples, int next, double timeS)
    {
        if (next == 0 || next == Count)
        {
            return Count == 0 ? Quat.Identity : samples[Math.Min(next, Count - 1)];
        }

        double fraction = (timeS - TimeS(next - 1)) / StepS(next);
        return Quat.Slerp(samples[next - 1], samples[next], fraction is >= 0 and <= 1 ? fraction : 0);
    }

    private bool IsClipped(int sample) => ((_track.Flags?[_rows[sample]] ?? 0) & SampleFlags.Clipped) != 0;

    /// <summary>The largest reading had one axis at more than half its length, so the range is at least that.</summary>
    private double LeastRange(IReadOnlyList<Vec3> readings, double lowest) =>
        _track.Flags is null || Count == 0
            ? lowest
            : Math.Max(lowest, Math.Sqrt(_rows.Max(row => readings[row].LengthSquared)) / 2);

    private bool IsUsable(int row) =>
        _gyroRadPerS[row].LengthSquared < HighestRateRadPerS * HighestRateRadPerS
        && _accelMps2[row].LengthSquared < HighestForceMps2 * HighestForceMps2
        && double.IsFinite(_rowTimeS[row])
        && (Count == 0 || _rowTimeS[row] >= TimeS(Count - 1));
}
