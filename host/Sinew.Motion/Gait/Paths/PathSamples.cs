using MathNet.Numerics.Statistics;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Paths;

/// <summary>What the sensor did in the step that ends at a sample.</summary>
/// <param name="ToWorld">In the middle of the step.</param>
/// <param name="Turn">By the gyro, from the frame at the step's end to that at its start.</param>
internal readonly record struct SampleStep(double DurationS, Quat ToWorld, Quat Turn, Vec3 ForceMps2);

/// <summary>A sensor's usable samples, each with an orientation and with what it may have missed.</summary>
internal sealed class PathSamples
{
    private const double AccelNoiseMpsPerRootS = 0.01;
    private const double GyroNoiseRadPerRootS = 0.0005;
    private const double TurnNoiseRootS = 0.004;
    private const double LeastRangeRadPerS = 4, LeastRangeMps2 = 17;

    /// <summary>The share of a jolt, of a hole's change, or of a clipped reading that the samples may miss.</summary>
    private const double MissedShare = 0.4;

    private readonly Readings _readings;
    private readonly double[] _rowTimeS;
    private readonly int[] _rows;
    private readonly bool[] _gyroAtEnd, _accelAtEnd;
    private readonly Vec3 _biasRadPerS;

    public PathSamples(OrientedSensor sensor)
    {
        _readings = new Readings(sensor.Track);
        _rowTimeS = SampleTimes.From(sensor.Track.TimeS).TimeS;
        TimeS = Count == _rowTimeS.Length ? _rowTimeS : [.. Enumerable.Range(0, Count).Select(_readings.TimeS)];
        (_rows, ToWorld) = (new int[Count], new Quat[Count]);
        for (int sample = 0, row = 0; sample < Count; sample++, row++)
        {
            _rows[sample] = row = Array.IndexOf(_rowTimeS, TimeS[sample], row);
            ToWorld[sample] = GivenOrientation(sensor, row) is { IsFinite: true } given ? given : CarriedTo(sample);
        }

        _biasRadPerS = GyroBias();
        _gyroAtEnd = Saturation.Find(Count, _readings.GyroRadPerS, LeastRangeRadPerS);
        _accelAtEnd = Saturation.Find(Count, _readings.AccelMps2, LeastRangeMps2);
    }

    public int Count => _readings.Count;

    public double TypicalStepS => _readings.TypicalStepS;

    public double[] TimeS { get; }

    /// <summary>At first the orientation filter's; solving the path corrects the tilt.</summary>
    public Quat[] ToWorld { get; }

    public Vec3 RateRadPerS(int sample) => _readings.GyroRadPerS(sample) - _biasRadPerS;

    /// <summary>At the sample's own time, whereas a reading is the mean over the step before it.</summary>
    public Vec3 InstantRateRadPerS(int sample) =>
        (RateRadPerS(sample) + RateRadPerS(Math.Min(sample + 1, Count - 1))) / 2;

    public Vec3 WorldForceMps2(int sample) => ToWorld[sample].Rotate(_readings.AccelMps2(sample));

    public bool FollowsGap(int sample) => sample > 0 && sample < Count && _readings.FollowsGap(sample);

    public SampleStep StepTo(int sample)
    {
        double stepS = _readings.StepS(sample);
        (Vec3 gyro, Vec3 accel) = _readings.MeanOverStep(sample);
        Quat half = Quat.FromRotationVector((gyro - _biasRadPerS) * (stepS / 2));
        return new SampleStep(stepS, ToWorld[sample - 1] * half, half * half, accel);
    }

    /// <summary>
    /// How wrong a step's gain in velocity may be. A smooth swing is sampled well and a heel strike is not, so most of
    /// a stride's error arises at its very end, where it has had no time to change the stride's length.
    /// </summary>
    public double SpeedVariance(int sample)
    {
        Vec3 force = _readings.AccelMps2(sample), before = _readings.AccelMps2(sample - 1);
        Vec3 jolt = _readings.AccelMps2(Math.Min(sample + 1, Count - 1)) - 2 * force + before;
        double stepS = _readings.StepS(sample);
        bool isClipped = _accelAtEnd[sample] || _readings.AccelMayHaveClipped(sample);
        double missedMps2 = jolt.Length + (isClipped ? force.Length : 0);
        return AccelNoiseMpsPerRootS * AccelNoiseMpsPerRootS * stepS + Square(MissedShare * missedMps2 * stepS);
    }

    /// <summary>How wrong a step's turn may be, in rad².</summary>
    public double TurnVariance(int sample)
    {
        Vec3 rate = RateRadPerS(sample);
        double stepS = _readings.StepS(sample), holeS = Math.Max(stepS - TypicalStepS, 0);
        double missedRad = (rate - RateRadPerS(sample - 1)).Length * holeS
            + (_gyroAtEnd[sample] || _readings.GyroMayHaveClipped(sample) ? rate.Length * stepS : 0);
        return (Square(GyroNoiseRadPerRootS) + Square(TurnNoiseRootS) * rate.LengthSquared) * stepS
            + Square(MissedShare * missedRad);
    }

    /// <summary>Turns results for each sample into a path with all the track's rows.</summary>
    public FootPath ForEveryRow(Vec3[] positionM, IEnumerable<Stance> stances)
    {
        FootRest[] rests = [.. stances.Select(at => new FootRest(_rows[at.First], _rows[at.Last], _rows[at.Stillest]))];
        var own = new FootPath(TimeS, positionM, rests);
        return new(_rowTimeS, Count == _rowTimeS.Length ? positionM : Array.ConvertAll(_rowTimeS, own.At), rests);
    }

    private static double Square(double value) => value * value;

    /// <summary>Of the rows that share a stamp, only one can be asked for.</summary>
    private static Quat GivenOrientation(OrientedSensor sensor, int row)
    {
        double[] stampsS = sensor.Track.TimeS;
        return Bracket.Around(stampsS, stepS: 0, stampsS[row])?.Before == row
            ? sensor.At(stampsS[row]).ToWorld
            : Quat.NaN;
    }

    private Quat CarriedTo(int sample) => sample > 0 && !FollowsGap(sample)
        ? ToWorld[sample - 1] * StepTo(sample).Turn
        : Quat.FromRotationVector(Upright.Levelling(_readings.AccelMps2(sample)));

    /// <summary>What the orientation filter usually took off the gyro's readings.</summary>
    private Vec3 GyroBias()
    {
        const int MostLooks = 2000;
        Vec3[] excess =
        [
            .. from sample in Enumerable.Range(1, Math.Max(Count - 1, 0))
               where sample % (Count / MostLooks + 1) == 0 && _readings.StepS(sample) > 0
               let turnRad = (ToWorld[sample - 1].Inverse * ToWorld[sample]).ToRotationVector()
               select _readings.GyroRadPerS(sample) - turnRad / _readings.StepS(sample),
        ];
        double Median(int axis) => excess.Length > 0 ? excess.Select(each => each[axis]).Median() : 0;
        return new Vec3(Median(0), Median(1), Median(2));
    }
}
