using Sinew.Motion.Alignment;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>What a segment's filter is told of the point that the chain comes in by.</summary>
/// <param name="LeverArmM">From that point to the sensor, in the segment's frame.</param>
internal readonly record struct Handover(Vec3 AccelWorldMps2, Vec3 LeverArmM);

/// <summary>One sensor of the chain: its readings on the chain's clock, its filter, and what that found.</summary>
internal sealed class ChainSensor
{
    private const double SettlingS = 1;

    private readonly ChainClock _clock;
    private readonly ImuTrack _track;
    private readonly Quat _segmentToSensor;
    private readonly RigidMotion[] _alone;
    private readonly Vec3[] _fields;
    private readonly Vec3 _gyroZeroRadPerS;
    private readonly Vec3 _referenceFieldWorld;
    private readonly Quat[] _toWorld;
    private readonly SampleFlags[] _flags;
    private SegmentFilter? _filter;
    private double _settledAtS = double.MinValue;

    public ChainSensor(OrientedSensor sensor, Mounting mounting, ChainClock clock)
    {
        (_clock, _track, _segmentToSensor) = (clock, sensor.Track, mounting.SegmentToSensor);
        _alone = [.. clock.TimeS.Select(atS => sensor.At(atS).Headed(mounting.Heading.At(atS)))];
        _fields = FieldsAt(clock.TimeS, sensor.Track);
        (_toWorld, _flags) = (new Quat[_alone.Length], new SampleFlags[_alone.Length]);

        // Each sensor keeps the field that it felt in the stand, so they share a world even where the field is bent.
        IEnumerable<int> stand = Enumerable.Range(0, clock.StandRows);
        Vec3 zeroRadPerS = Mean(stand.Select(row => _alone[row].RateRadPerS));
        _gyroZeroRadPerS = zeroRadPerS.IsFinite ? zeroRadPerS : Vec3.Zero;
        _referenceFieldWorld = Mean(stand.Select(row => _alone[row].ToWorld.Rotate(_fields[row])));
    }

    public bool IsHeard(int row) => _alone[row].IsKnown;

    /// <summary>The segment's motion as the sensor finds it without the chain.</summary>
    public RigidMotion AloneAt(int row) => _alone[row].InFrame(_segmentToSensor);

    /// <param name="incoming">Null if no foot on the ground leads here, which leaves the accelerometer out.</param>
    /// <param name="isInFlight">Whether that is because no foot is on the ground, and not for a silent sensor.</param>
    public void Step(int row, Handover? incoming, bool isInFlight = false)
    {
        RigidMotion alone = _alone[row];
        if (!alone.IsKnown)
        {
            (_filter, _settledAtS) = (null, _clock.TimeS[row] + SettlingS);
            (_toWorld[row], _flags[row]) = (Quat.NaN, SampleFlags.Gap);
            return;
        }

        var input = new SegmentInput(
            alone.RateRadPerS - _gyroZeroRadPerS, incoming is null ? Vec3.NaN : alone.ForceMps2, _fields[row])
        {
            LeverArmM = _segmentToSensor.Rotate(incoming?.LeverArmM ?? Vec3.Zero),
            JointAccelWorldMps2 = incoming?.AccelWorldMps2 ?? Vec3.Zero,
        };
        _filter?.Update(input);
        if (_filter is not { SensorToWorld.IsFinite: true })
        {
            _filter = new SegmentFilter(_clock.StepS, input, alone.ToWorld, _referenceFieldWorld, compensates: false);
        }

        bool isSettling = (incoming is null && !isInFlight) || _clock.TimeS[row] < _settledAtS;
        _toWorld[row] = _filter.SensorToWorld;
        _flags[row] = (alone.Flags & ~(SampleFlags.Settling | SampleFlags.MagneticDisturbance))
            | (isSettling ? SampleFlags.Settling : SampleFlags.None)
            | (isInFlight ? SampleFlags.Flight : SampleFlags.None);
    }

    /// <summary>At the last step, which must have had a handover.</summary>
    /// <param name="jointToSensorM">In the segment's frame.</param>
    public Vec3 JointAccelWorldMps2(Vec3 jointToSensorM) =>
        _filter!.JointAccelWorldMps2(_segmentToSensor.Rotate(-jointToSensorM));

    public OrientedSensor Result() => new(
        new ImuTrack(_track.Name, _clock.TimeS)
        {
            GyroRadPerS = [.. _alone.Select(motion => motion.RateRadPerS - _gyroZeroRadPerS)],
            AccelMps2 = [.. _alone.Select(motion => motion.ForceMps2)],
            MagUt = _track.MagUt is null ? null : _fields,
        },
        new OrientationTrack(_toWorld, _flags));

    /// <summary>The latest reading at each instant, if it is fresh enough.</summary>
    private static Vec3[] FieldsAt(double[] instantsS, ImuTrack track)
    {
        var readings = new Readings(track);
        var fields = new Vec3[instantsS.Length];
        (Vec3 latest, double latestS) = (Vec3.NaN, double.MinValue);
        for (int row = 0, sample = 0; row < fields.Length; row++)
        {
            double untilS = instantsS[row] + readings.TypicalStepS / 2;
            for (; sample < readings.Count && readings.TimeS(sample) < untilS; sample++)
            {
                if (readings.Field(sample) is { IsFinite: true } field)
                {
                    (latest, latestS) = (field, readings.TimeS(sample));
                }
            }

            fields[row] = instantsS[row] - latestS < SlajpahMethod.LongestHoldS ? latest : Vec3.NaN;
        }

        return fields;
    }

    /// <summary>Of those that are known; NaN if none is.</summary>
    private static Vec3 Mean(IEnumerable<Vec3> vectors)
    {
        Vec3[] known = [.. vectors.Where(vector => vector.IsFinite)];
        return known.Aggregate(Vec3.Zero, (sum, vector) => sum + vector) / known.Length;
    }
}
