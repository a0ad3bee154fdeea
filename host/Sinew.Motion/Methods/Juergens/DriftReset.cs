using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>
/// Jürgens' drift reset and drift measure. In each neutral stand all segments face one way again, so what their
/// sensors say otherwise is drift. Which way that is, he knows from his walkway; here the sensors vote on it.
/// </summary>
internal sealed class DriftReset
{
    // People repeat their own stand to a few degrees.
    private const double FurthestTiltRad = 10 * Math.PI / 180;

    private readonly IReadOnlyDictionary<Segment, Quat> _segmentToSensor;

    /// <param name="neutral">The stand that the mountings come from.</param>
    /// <param name="postures">The trial's still periods, of which only those like that stand count.</param>
    public DriftReset(IReadOnlyDictionary<Segment, Quat> segmentToSensor, Posture neutral, Posture[] postures)
    {
        _segmentToSensor = segmentToSensor;
        Stands = [.. postures.Where(posture => posture.SharedWith(neutral).Any()
            && posture.SharedWith(neutral).All(segment => posture.TiltFromRad(neutral, segment) < FurthestTiltRad))];
    }

    public Posture[] Stands { get; }

    /// <summary>Each heading holds until the next stand, and moves to its new value during that second.</summary>
    public Dictionary<Segment, HeadingTrack> Headings()
    {
        Dictionary<Segment, List<(double AtS, double TurnRad)>> points =
            _segmentToSensor.Keys.ToDictionary(segment => segment, _ => new List<(double, double)>());
        double TurnSoFarRad(Segment segment) => points[segment].LastOrDefault().TurnRad;
        foreach (Posture stand in Stands)
        {
            Segment[] heard = [.. BodyTree.Segments.Where(points.ContainsKey).Where(stand.SensorToWorld.ContainsKey)];
            double FacingRad(Segment segment) => stand.FacingRad(segment, _segmentToSensor[segment]);

            // As in every method, the body first takes the heading of the sensor nearest to the pelvis.
            double bodyRad = stand == Stands[0]
                ? FacingRad(heard[0])
                : MedianRad([.. heard.Select(segment => FacingRad(segment) + TurnSoFarRad(segment))]);
            foreach (Segment segment in heard)
            {
                double turnRad = Math.IEEERemainder(bodyRad - FacingRad(segment), 2 * Math.PI);
                points[segment].Add((stand.When.InstantsS[0], points[segment] is [] ? turnRad : TurnSoFarRad(segment)));
                points[segment].Add((stand.When.InstantsS[^1], turnRad));
            }
        }

        return points.ToDictionary(sensor => sensor.Key, sensor => sensor.Value is []
            ? HeadingTrack.Constant(0)
            : new([.. sensor.Value.Select(point => point.AtS)], [.. sensor.Value.Select(point => point.TurnRad)]));
    }

    /// <summary>
    /// The angle between each sensor's orientations in the first stand and the last, with no reset, once the turn that
    /// they have in common is taken out. Empty with fewer than two stands.
    /// </summary>
    public (Segment Segment, double AngleRad)[] Measure()
    {
        if (Stands is not [var first, .., var last])
        {
            return [];
        }

        Segment[] heard = [.. first.SharedWith(last).Where(_segmentToSensor.ContainsKey)];
        Quat[] changes =
            [.. heard.Select(segment => last.SensorToWorld[segment] * first.SensorToWorld[segment].Inverse)];
        double bodyTurnRad = MedianRad([.. changes.Select(change => 2 * Math.Atan2(change.Z, change.W))]);
        return [.. heard.Zip(changes, (segment, change) => (segment, (Quat.AboutZ(-bodyTurnRad) * change).AngleRad))];
    }

    /// <summary>The direction that is nearest to all the others, so that one wild sensor has no say.</summary>
    private static double MedianRad(double[] anglesRad) => anglesRad.DefaultIfEmpty().MinBy(
        candidate => anglesRad.Sum(other => Math.Abs(Math.IEEERemainder(other - candidate, 2 * Math.PI))));
}
