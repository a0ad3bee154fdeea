using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>
/// Aligns sensors to segments, however they are strapped on. The neutral stand gives each segment's vertical and has
/// them all face one way (Jürgens 2016); a few steps show which way that is.
/// </summary>
internal sealed class StandAndSteps
{
    private const double SteppingRadPerS = 1;
    private const double LongestPauseS = 0.8;
    private const double FewestStepsS = 1.5;
    private const double MostStepsS = 30;

    // Walking keeps every segment near its standing tilt on average. Sitting, or lying on a table, is far from it.
    private const double FurthestMeanTiltRad = 0.6;

    private readonly NeutralStand _stand;
    private readonly double _stepS;
    private readonly Dictionary<Segment, Quat> _sensorInStand = [];
    private readonly Dictionary<Segment, RigidMotion[]> _steps = [];
    private readonly Dictionary<Segment, Vec3> _leftInSensor = [];
    private readonly Dictionary<Segment, string> _leftOut = [];

    private StandAndSteps(BodySignals signals, NeutralStand stand, double[] stepInstantsS)
    {
        _stand = stand;
        _stepS = Timing.TypicalStepS(stepInstantsS);
        foreach ((Segment segment, OrientedSensor sensor) in signals.Sensors)
        {
            if (stand.OrientationOf(sensor) is { } toWorld)
            {
                _sensorInStand[segment] = toWorld;
                _steps[segment] = [.. stepInstantsS.Select(sensor.At)];
            }
            else
            {
                _leftOut[segment] = "it was silent during the neutral stand";
            }
        }
    }

    private bool IsUpright => _steps.All(steps =>
    {
        Vec3 meanUp = steps.Value.Where(step => step.IsKnown).Aggregate(Vec3.Zero, (sum, step) => sum + step.Up);
        return meanUp.Dot(UpInSensor(steps.Key)) >= meanUp.Length * Math.Cos(FurthestMeanTiltRad);
    });

    /// <param name="advice">When the result is null: what the wearer has yet to do.</param>
    public static BodyAlignment? Align(BodySignals signals, double[] instantsS, out string advice)
    {
        double[] steppingS = SteppingInstants(signals, instantsS);
        double stepS = Timing.TypicalStepS(instantsS);
        advice = NeutralStand.Advice;
        BodyAlignment? best = null;
        foreach (NeutralStand stand in NeutralStand.Candidates(signals, instantsS))
        {
            if (steppingS.Length * stepS < FewestStepsS)
            {
                advice = "walk a few steps after standing still";
                break;
            }

            double[] nearestS = Nearest(steppingS, stand.MiddleS, (int)Math.Ceiling(MostStepsS / stepS));
            var attempt = new StandAndSteps(signals, stand, nearestS);
            if (attempt.IsUpright && attempt.Solve() is var found
                && found.Mountings.Count > (best?.Mountings.Count ?? 0))
            {
                best = found;
            }

            // Another stand can help only a sensor that missed this one.
            if (best is not null && attempt._sensorInStand.Count == signals.Sensors.Count && attempt.IsUpright)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// When the lowest sensor of either leg swings, and between swings. A chair rise leaves the feet still.
    /// </summary>
    private static double[] SteppingInstants(BodySignals signals, double[] instantsS)
    {
        OrientedSensor[] lowest = [.. signals.Sensors
            .Where(sensor => sensor.Key.IsInLeg())
            .GroupBy(sensor => sensor.Key.Side)
            .Select(leg => leg.MaxBy(sensor => sensor.Key.Part).Value)];
        int[] swinging = [.. Enumerable.Range(0, instantsS.Length)
            .Where(row => NeutralStand.FastestRadPerS(lowest, instantsS[row]) > SteppingRadPerS)];
        return
        [
            .. from pair in swinging.Zip(swinging.Skip(1))
               where instantsS[pair.Second] - instantsS[pair.First] <= LongestPauseS
               from atS in instantsS[pair.First..pair.Second]
               select atS,
        ];
    }

    /// <summary>
    /// Those after <paramref name="atS"/> by preference: before it, the sensors may not have been on yet.
    /// </summary>
    private static double[] Nearest(double[] instantsS, double atS, int most)
    {
        double[] laterS = [.. instantsS.SkipWhile(t => t < atS).Take(most)];
        double[] earlierS = [.. instantsS.TakeWhile(t => t < atS).TakeLast(most)];
        return laterS.Length >= most * FewestStepsS / MostStepsS ? laterS : [.. earlierS, .. laterS];
    }

    private BodyAlignment Solve()
    {
        foreach (Side side in Enum.GetValues<Side>())
        {
            FindLegAxes(side);
        }

        FindPelvisAxis();

        // The body takes the heading of its highest sensor, which is the furthest from steel in the floor.
        Segment[] aligned = [.. _leftInSensor.Keys.OrderBy(segment => segment.Part)];
        Dictionary<Segment, Mounting> mountings = aligned.ToDictionary(
            segment => segment,
            segment => new Mounting(
                SegmentToSensor(segment), HeadingTrack.Constant(FacingRad(aligned[0]) - FacingRad(segment))));
        return new BodyAlignment(_stand, mountings, FindLeverArms(mountings), _leftOut);
    }

    private void FindLegAxes(Side side)
    {
        FlexionAxis? shank = null;
        foreach (Segment segment in Legs.Of(side).Reverse().Where(_steps.ContainsKey))
        {
            FlexionAxis? axis = FlexionAxis.Find(segment.Part, _steps[segment], UpInSensor(segment), shank);
            shank = segment.Part == BodyPart.Shank ? axis : null;
            if (axis is null)
            {
                _leftOut[segment] = "it did not swing during the steps; check that it is strapped on";
            }
            else
            {
                _leftInSensor[segment] = axis.Left;
            }
        }
    }

    /// <summary>
    /// The pelvis swings about no axis of its own, so it learns where left is from the thighs, through the hips.
    /// </summary>
    private void FindPelvisAxis()
    {
        if (!_steps.TryGetValue(Segment.Pelvis, out RigidMotion[]? pelvisSteps))
        {
            return;
        }

        Vec3 leftInWorld = (
            from thigh in _leftInSensor.Keys
            where thigh.Part == BodyPart.Thigh
            let hip = new JointCentre(pelvisSteps, _steps[thigh], _stepS)
            where hip.HasEnoughMovement
            select Quat.AboutZ(FacingRad(thigh) + hip.FindHeadingRad()).Rotate(Vec3.UnitY))
            .Aggregate(Vec3.Zero, (sum, left) => sum + left);
        if (leftInWorld.Length > 0.5)
        {
            _leftInSensor[Segment.Pelvis] = _sensorInStand[Segment.Pelvis].RotateBack(leftInWorld.Normalized());
        }
        else
        {
            _leftOut[Segment.Pelvis] = "its forward direction comes from the thighs, which are absent or disagree";
        }
    }

    private Dictionary<Segment, LeverArms> FindLeverArms(Dictionary<Segment, Mounting> mountings) => (
        from lower in mountings
        where lower.Key != Segment.Pelvis && mountings.ContainsKey(lower.Key.Parent())
        let upper = mountings[lower.Key.Parent()]
        let joint = new JointCentre(_steps[lower.Key.Parent()], _steps[lower.Key], _stepS)
        where joint.HasEnoughMovement
        let arms = joint.ArmsAt(lower.Value.Heading.At(0) - upper.Heading.At(0))
        select (lower.Key, new LeverArms(
            upper.SegmentToSensor.RotateBack(arms.UpperM), lower.Value.SegmentToSensor.RotateBack(arms.LowerM))))
        .ToDictionary();

    private Vec3 UpInSensor(Segment segment) => _sensorInStand[segment].RotateBack(Vec3.UnitZ);

    private Quat SegmentToSensor(Segment segment) =>
        Quat.FromAxes(_leftInSensor[segment].Cross(UpInSensor(segment)), _leftInSensor[segment], UpInSensor(segment));

    /// <summary>Which way the segment faces in the stand, in its own sensor's world.</summary>
    private double FacingRad(Segment segment)
    {
        Vec3 left = _sensorInStand[segment].Rotate(_leftInSensor[segment]);
        return Math.Atan2(-left.X, left.Y);
    }
}
