using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Sensing;

/// <param name="PlaceM">In the segment's frame, from its upper joint centre.</param>
internal readonly record struct Mounting(Vec3 PlaceM, Quat SensorToSegment);

/// <summary>A sensor strapped to a simulated body, roughly where one is usually worn and at any angle at all.</summary>
internal sealed class WornImu : IImuSource
{
    private const double SlipLastsS = 0.3;

    private readonly IBodyMotion _body;
    private readonly Segment _segment;
    private readonly Wearing _wearing;
    private readonly SoftTissue? _tissue;

    public WornImu(IBodyMotion body, Segment segment, Random random, Wearing? wearing = null)
    {
        (_body, _segment, _wearing) = (body, segment, wearing ?? new());
        Mounting = new(UsualPlace(segment) * body.Wearer.HeightM + random.GaussianVector(0.01), random.Rotation());

        // Seeded by the mounting, so that the draws that follow are the same with and without it.
        _tissue = _wearing.Wobbles
            ? new SoftTissue(_segment, new Random((int)(Mounting.SensorToSegment.W * int.MaxValue)))
            : null;
    }

    public Mounting Mounting { get; }

    public bool HasMagnetometer => _wearing.HasMagnetometers;

    public ImuSignal At(double timeS)
    {
        SegmentState sensor = StateAt(timeS);
        Vec3 fieldUt = _wearing.BendsField ? MagneticField.IndoorsUt(sensor.OriginWorldM) : MagneticField.EarthUt;
        return new ImuSignal(
            sensor.ToWorld.RotateBack(sensor.RateWorldRadPerS),
            sensor.ToWorld.RotateBack(sensor.OriginAccelWorldMps2 + World.RestingForceMps2),
            sensor.ToWorld.RotateBack(fieldUt));
    }

    /// <summary>The motion of the sensor's own frame.</summary>
    public SegmentState StateAt(double timeS)
    {
        BodyState body = _body.At(timeS);
        SegmentState strap = _wearing.Slip is { } slip && slip.Segment == _segment
            ? Slipped(body[_segment], slip, timeS)
            : body[_segment].MovedTo(Mounting.PlaceM);
        SegmentState sensor = _tissue?.Carry(strap, body) ?? strap;
        return sensor with { ToWorld = sensor.ToWorld * Mounting.SensorToSegment };
    }

    private SegmentState Slipped(SegmentState segment, Slip slip, double timeS)
    {
        Jet done = Jet.Of(sinceS => Ease.Step(sinceS, 0, SlipLastsS), timeS - slip.AtS);
        Vec3 longAxis = _segment.Part == BodyPart.Foot ? Vec3.UnitX : Vec3.UnitZ;
        Vec3 twistRad = longAxis * longAxis.Dot(slip.TurnInSegmentRad);
        SegmentState carried = segment.Turned(twistRad, done).MovedTo(Mounting.PlaceM);
        return segment.Turned(slip.TurnInSegmentRad, done) with
        {
            OriginWorldM = carried.OriginWorldM,
            OriginAccelWorldMps2 = carried.OriginAccelWorldMps2,
        };
    }

    /// <summary>In the segment's frame, in parts of the wearer's height.</summary>
    private static Vec3 UsualPlace(Segment segment)
    {
        int outward = segment.Side.OutwardSign();
        return segment.Part switch
        {
            BodyPart.Thigh => new(0, 0.04 * outward, -0.14),
            BodyPart.Shank => new(0.01, 0.025 * outward, -0.13),
            BodyPart.Foot => new(0.04, 0, -0.005),
            BodyPart.Trunk => new(0.06, 0, 0.17),
            BodyPart.Head => new(0.05, 0, 0.14),
            BodyPart.UpperArm => new(0, 0.025 * outward, -0.11),
            BodyPart.Forearm => new(0, 0.015 * outward, -0.12),
            BodyPart.Hand => new(0, 0.01 * outward, -0.04),
            _ => new(-0.06, 0, 0.05),
        };
    }
}
