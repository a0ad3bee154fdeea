using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// The flesh under a sensor. It turns and slides as the joints at the segment's ends bend, and rings after a heel
/// strike. Each of those causes has its own direction, at right angles to the others.
/// </summary>
internal sealed class SoftTissue
{
    // Over before the other foot lands, for a wearer of 1 m too.
    private const double RingLastsS = 0.35;
    private const double RingRisesS = 0.03;

    // The ringing's first swing, as a part of the RMS of the slow movement.
    private const double RingTurnShare = 0.4;
    private const double RingSlideShare = 0.2;

    // How much of a heel strike reaches the other leg, and the body above the pelvis.
    private const double FarShare = 0.3;

    private static readonly Vec3[] Axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    private readonly Segment _segment;
    private readonly Segment[] _joints;
    private readonly double _rmsRad;
    private readonly double _rmsM;
    private readonly Vec3[] _turnAxes;
    private readonly Vec3[] _slideAxes;
    private readonly double _ringHz;

    public SoftTissue(Segment segment, Random random)
    {
        _segment = segment;
        _joints = JointsAt(segment);
        (double rmsDeg, _rmsM) = segment.Part switch
        {
            BodyPart.Thigh => (1.5, 0.005),
            BodyPart.Pelvis or BodyPart.UpperArm => (1, 0.003),
            _ => (0.5, 0.002),
        };
        _rmsRad = double.DegreesToRadians(rmsDeg);
        _turnAxes = Array.ConvertAll(Axes, random.Rotation().Rotate);
        _slideAxes = Array.ConvertAll(Axes, random.Rotation().Rotate);
        _ringHz = 15 + random.Within(5);
    }

    /// <param name="firm">How the sensor would move on a rigid segment.</param>
    public SegmentState Carry(SegmentState firm, BodyState body)
    {
        SegmentState sensor = firm;
        for (int i = 0; i < _joints.Length; i++)
        {
            Segment joint = _joints[i];
            double scale = 1 / (UsualBend(joint.Part) * Math.Sqrt(_joints.Length));
            Jet bend = scale * Linkage.Bend(body[joint.Parent()], body[joint]);
            sensor = sensor.Slid(_slideAxes[i], _rmsM * bend).Turned(_turnAxes[i], _rmsRad * bend);
        }

        Jet ring = Ring(body.LastStrike);
        return sensor
            .Slid(_slideAxes[^1], RingSlideShare * _rmsM * ring)
            .Turned(_turnAxes[^1], RingTurnShare * _rmsRad * ring);
    }

    /// <summary>Each by the segment beyond it.</summary>
    private static Segment[] JointsAt(Segment segment) => segment.Part switch
    {
        BodyPart.Pelvis => [new(BodyPart.Thigh, Side.Left), new(BodyPart.Thigh, Side.Right)],
        BodyPart.Trunk => [segment, new(BodyPart.Head)],
        _ => [segment, .. BodyTree.Segments.Where(child => child != Segment.Pelvis && child.Parent() == segment)],
    };

    /// <summary>The RMS of <see cref="Linkage.Bend"/> in walking; for the arm, between walking and reaching.</summary>
    private static double UsualBend(BodyPart beyondJoint) => beyondJoint switch
    {
        BodyPart.Thigh => 0.28,
        BodyPart.Shank => 0.45,
        BodyPart.Foot => 0.2,
        BodyPart.UpperArm => 0.3,
        BodyPart.Forearm => 0.55,
        _ => 0.08,
    };

    private Jet Ring(HeelStrike strike)
    {
        if (strike.Vigour == 0 || strike.AgoS > RingLastsS)
        {
            return default;
        }

        bool isNear = _segment == Segment.Pelvis || (_segment.IsInLeg() && _segment.Side == strike.Side);
        return strike.Vigour * (isNear ? 1 : FarShare) * Jet.Of(Swing, strike.AgoS);
    }

    private double Swing(double agoS)
    {
        double left = 1 - Ease.Step(agoS, 0, RingLastsS);
        return Ease.Step(agoS, 0, RingRisesS) * left * left * Math.Sin(Math.Tau * _ringHz * agoS);
    }
}
