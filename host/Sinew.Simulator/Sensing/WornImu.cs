using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;

namespace Sinew.Simulator.Sensing;

/// <summary>A sensor strapped to a simulated body, roughly where one is usually worn and at any angle at all.</summary>
internal sealed class WornImu : IImuSource
{
    // A field of middle latitudes: 48 µT, dipping 65°.
    private static readonly Vec3 EarthFieldUt = new(0, 20.3, -43.5);

    private readonly IBodyMotion _body;
    private readonly Segment _carrier;
    private readonly Vec3 _placeM;
    private readonly Quat _sensorToSegment;

    public WornImu(IBodyMotion body, Segment segment, Random random)
    {
        _body = body;

        // The upper body is one rigid piece with the pelvis.
        _carrier = segment.IsInLeg() ? segment : Segment.Pelvis;
        _placeM = UsualPlace(segment) * body.Wearer.HeightM + random.GaussianVector(0.01);
        _sensorToSegment = random.Rotation();
    }

    public bool HasMagnetometer => true;

    public ImuSignal At(double timeS)
    {
        SegmentState state = _body.At(timeS)[_carrier];
        Quat toWorld = state.ToWorld * _sensorToSegment;
        return new ImuSignal(
            toWorld.RotateBack(state.RateWorldRadPerS),
            toWorld.RotateBack(state.AccelAt(_placeM) + World.RestingForceMps2),
            toWorld.RotateBack(EarthFieldUt));
    }

    /// <summary>In the carrying segment's frame, in parts of the wearer's height.</summary>
    private static Vec3 UsualPlace(Segment segment)
    {
        int outward = segment.Side.OutwardSign();
        return segment.Part switch
        {
            BodyPart.Thigh => new(0, 0.04 * outward, -0.14),
            BodyPart.Shank => new(0.01, 0.025 * outward, -0.13),
            BodyPart.Foot => new(0.04, 0, -0.005),
            BodyPart.Trunk => new(0.06, 0, 0.23),
            BodyPart.Head => new(0, 0, 0.43),
            BodyPart.UpperArm => new(0, 0.14 * outward, 0.19),
            BodyPart.Forearm => new(0, 0.14 * outward, 0),
            BodyPart.Hand => new(0, 0.14 * outward, -0.08),
            _ => new(-0.06, 0, 0.05),
        };
    }
}
