using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>A still second, which may be spent standing, sitting or lying, and how each sensor lay in it.</summary>
/// <param name="SensorToWorld">Of the sensors that were heard, each in its own world.</param>
internal sealed record Posture(NeutralStand When, IReadOnlyDictionary<Segment, Quat> SensorToWorld)
{
    // Beyond any way of standing, and well short of sitting.
    private const double FurthestFromUprightRad = 20 * Math.PI / 180;

    /// <summary>One for each still period, in order.</summary>
    public static Posture[] AllIn(BodySignals signals, double[] instantsS) =>
    [
        .. from still in NeutralStand.Candidates(signals, instantsS)
           select new Posture(still, (
               from sensor in signals.Sensors
               let toWorld = still.OrientationOf(sensor.Value)
               where toWorld is not null
               select (sensor.Key, toWorld.Value)).ToDictionary()),
    ];

    public Vec3 UpInSensor(Segment segment) => SensorToWorld[segment].RotateBack(Vec3.UnitZ);

    /// <summary>The sensors that were heard in both.</summary>
    public IEnumerable<Segment> SharedWith(Posture other) =>
        BodyTree.Segments.Where(SensorToWorld.ContainsKey).Where(other.SensorToWorld.ContainsKey);

    public double TiltFromRad(Posture other, Segment segment) =>
        Vec3.AngleRad(UpInSensor(segment), other.UpInSensor(segment));

    /// <summary>Of the segment that leans most; infinite if none of the aligned sensors was heard.</summary>
    public double LeanRad(BodyAlignment alignment) => alignment.Mountings
        .Where(worn => SensorToWorld.ContainsKey(worn.Key))
        .Select(worn => Vec3.AngleRad(UpInSensor(worn.Key), worn.Value.SegmentToSensor.Rotate(Vec3.UnitZ)))
        .DefaultIfEmpty(double.PositiveInfinity)
        .Max();

    public bool IsUpright(BodyAlignment alignment) => LeanRad(alignment) < FurthestFromUprightRad;

    /// <summary>Which way an upright segment faces, in its own sensor's world.</summary>
    public double FacingRad(Segment segment, Quat segmentToSensor)
    {
        // The twist about the vertical, which a slight lean in any direction leaves alone.
        Quat toWorld = SensorToWorld[segment] * segmentToSensor;
        return 2 * Math.Atan2(toWorld.Z, toWorld.W);
    }
}
