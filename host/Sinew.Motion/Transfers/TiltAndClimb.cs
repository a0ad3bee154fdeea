using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Transfers;

/// <summary>
/// What one sensor tells however it is mounted: where up is in its own frame, and how it moves along the vertical.
/// </summary>
internal sealed class TiltAndClimb
{
    private const double LongestHoleS = 0.5;

    // A quick drop onto a chair comes near both: it is weightless for 0.2 s, and lands at 18 m/s².
    private const double WeightlessMps2 = 3;
    private const double LongestWeightlessS = 0.25;
    private const double HardestLandingMps2 = 20;

    private readonly bool[] _isKnown;
    private readonly bool[] _isWeightless;
    private readonly SampleFlags[] _flags;
    private readonly double[] _accelMps2;

    public TiltAndClimb(OrientedSensor sensor, Timeline timeline)
    {
        (Sensor, Timeline) = (sensor, timeline);
        (_isKnown, _isWeightless) = (new bool[timeline.Count], new bool[timeline.Count]);
        _flags = new SampleFlags[timeline.Count];
        var up = new Vec3[timeline.Count];
        double[] forceMps2 = new double[timeline.Count];
        for (int row = 0; row < timeline.Count; row++)
        {
            // Two readings to a row, so that the seat's jolt cannot slip between the rows.
            RigidMotion early = sensor.At(timeline.TimeS[row] - Timeline.StepS / 4);
            RigidMotion late = sensor.At(timeline.TimeS[row] + Timeline.StepS / 4);
            up[row] = (early.Up + late.Up) / 2;
            forceMps2[row] = up[row].Dot(early.ForceMps2 + late.ForceMps2) / 2;
            _isKnown[row] = double.IsFinite(forceMps2[row]);
            _isWeightless[row] = early.ForceMps2.Length < WeightlessMps2;
            _flags[row] = early.Flags | late.Flags;
        }

        Up = Array.ConvertAll(LowPass.BothWays(Bridged(up), cutoffHz: 3, Timeline.StepS), each => each.Normalized());
        TiltRateRadPerS = [.. Up.Select((_, row) =>
            Up[timeline.Clamp(row - 1)].Cross(Up[timeline.Clamp(row + 1)]) / (2 * Timeline.StepS))];
        (_accelMps2, ClimbMps) = VerticalMotion.Of(VerticalMotion.Smoothed(forceMps2, 8), Up, TiltRateRadPerS);
        JoltMps2 = [.. _accelMps2.Zip(VerticalMotion.Smoothed(_accelMps2, 1.5), (all, slow) => Math.Abs(all - slow))];
    }

    public OrientedSensor Sensor { get; }

    public Segment Segment => Sensor.Track.Segment!.Value;

    public Timeline Timeline { get; }

    /// <summary>A unit vector in the sensor's frame.</summary>
    public Vec3[] Up { get; }

    /// <summary>How <see cref="Up"/> turns.</summary>
    public Vec3[] TiltRateRadPerS { get; }

    public double[] ClimbMps { get; }

    /// <summary>The size of the vertical acceleration above 1.5 Hz, which is mostly that of steps.</summary>
    public double[] JoltMps2 { get; }

    public double TiltDeg(int from, int to) => Vec3.AngleDeg(Up[from], Up[to]);

    /// <summary>The tilt between two rows about one axis, positive the way that the axis turns.</summary>
    public double TiltDeg(int from, int to, Vec3 axis) => double.RadiansToDegrees(
        Math.Atan2(axis.Dot(Up[from].Cross(Up[to])), Up[from].Across(axis).Dot(Up[to])));

    public bool IsKnownAt(int row) => _isKnown[row];

    /// <summary>Whether few enough samples are missing to tell what happened.</summary>
    public bool Covers(Passage passage) => Timeline.IsUnbroken(passage.First, passage.Last)
        && Timeline.Between(passage.First, passage.Last).Count(row => !_isKnown[row]) <= Timeline.Rows(LongestHoleS);

    public SampleFlags FlagsIn(Passage passage) =>
        Timeline.Between(passage.First, passage.Last).Aggregate(SampleFlags.None, (all, row) => all | _flags[row]);

    /// <summary>From the first row to the second, taking it to neither climb nor sink at either.</summary>
    public double HeightGainM(int from, int to)
    {
        double middle = (from + to) / 2.0;
        return Timeline.Between(from, to).Sum(row => _accelMps2[row] * (middle - row))
            * Math.Sign(to - from) * Timeline.StepS * Timeline.StepS;
    }

    /// <summary>Whether the wearer flies or hits the ground, as in a jump, a drop or a fall.</summary>
    public bool IsViolent(Passage passage)
    {
        int weightlessRows = 0;
        foreach (int row in Timeline.Between(passage.IntoSitting(0.3), passage.IntoStanding(0.3)))
        {
            weightlessRows = _isWeightless[row] ? weightlessRows + 1 : 0;
            if (weightlessRows > Timeline.Rows(LongestWeightlessS) || _accelMps2[row] > HardestLandingMps2)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Fills each hole with a straight line, and holds the first and last values to the ends.</summary>
    private static Vec3[] Bridged(Vec3[] values)
    {
        int before = -1;
        for (int row = 0; row <= values.Length; row++)
        {
            if (row < values.Length && !values[row].IsFinite)
            {
                continue;
            }

            Vec3 to = row < values.Length ? values[row] : before >= 0 ? values[before] : Vec3.UnitZ;
            for (int hole = before + 1; hole < row; hole++)
            {
                double fraction = (hole - before) / (double)(row - before);
                values[hole] = before < 0 ? to : Vec3.Lerp(values[before], to, fraction);
            }

            before = row;
        }

        return values;
    }
}
