using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>
/// Jürgens' alignment from two poses. Between lying flat and standing the whole body turns about its left-right axis,
/// so in each sensor's frame that axis is the cross product of the two directions of gravity.
/// </summary>
internal sealed record LyingAndStanding(Posture Lying, Posture Standing, bool IsFaceDown)
{
    // The sine of 30°. A smaller cross product would magnify any roll of a limb into a far larger error of heading.
    private const double LeastCross = 0.5;

    // A body that lies flat has tilted as one, which sitting and taking the sensors off do not.
    private const double WidestTiltSpreadRad = 25 * Math.PI / 180;

    // The cosine of 45°: further from the front or the back, the wearer lies on one side.
    private const double LeastForwardShare = 0.7;

    /// <summary>Null unless the one posture is the other, laid flat.</summary>
    /// <param name="known">Tells the front from the back. Without it the wearer is taken to lie on the back.</param>
    public static LyingAndStanding? From(Posture lying, Posture standing, BodyAlignment? known)
    {
        Segment[] shared = [.. standing.SharedWith(lying)];
        if (shared.Length < standing.SensorToWorld.Count || !TiltedAsOne(lying, standing, shared))
        {
            return null;
        }

        double frontUp = shared
            .Where(segment => known?.Mountings.ContainsKey(segment) == true)
            .Select(segment => known!.Mountings[segment].SegmentToSensor.RotateBack(lying.UpInSensor(segment)))
            .Select(up => up.Across(Vec3.UnitZ).Normalized().X)
            .DefaultIfEmpty(1)
            .Average();
        return Math.Abs(frontUp) > LeastForwardShare ? new(lying, standing, IsFaceDown: frontUp < 0) : null;
    }

    public Quat SegmentToSensor(Segment segment)
    {
        Vec3 up = Standing.UpInSensor(segment);
        Vec3 left = up.Cross(Lying.UpInSensor(segment)).Normalized() * (IsFaceDown ? -1 : 1);
        return Quat.FromAxes(left.Cross(up), left, up);
    }

    private static bool TiltedAsOne(Posture lying, Posture standing, Segment[] segments)
    {
        // The feet of someone who lies fall into a point, which is about the same axis and does no harm.
        double[] tiltsRad = [.. segments
            .Where(segment => segment.Part != BodyPart.Foot)
            .Select(segment => lying.TiltFromRad(standing, segment))];
        return tiltsRad.Length > 0
            && tiltsRad.Max() - tiltsRad.Min() < WidestTiltSpreadRad
            && segments.All(segment => Math.Sin(lying.TiltFromRad(standing, segment)) >= LeastCross);
    }
}
