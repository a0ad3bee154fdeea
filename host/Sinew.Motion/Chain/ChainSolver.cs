using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Dynamics;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>
/// Solves the chain one instant after another, for the live view and for analysis alike. Whatever is absent enters as
/// NaN and leaves as NaN in just the results that need it.
/// </summary>
internal sealed class ChainSolver
{
    private readonly BodyModel _model;
    private readonly Side[] _sides;
    private readonly Anthropometry _sizes;
    private readonly double _massKg;
    private readonly PelvisTravel _travel;
    private readonly HeadingHold? _headings;
    private readonly Dictionary<Segment, (Mounting Mounting, Vec3 SensorM)> _sensors;

    /// <param name="earlier">A solver with an earlier model, whose path this one goes on with.</param>
    public ChainSolver(BodyModel model, BodySignals signals, ChainSolver? earlier = null)
    {
        _model = model;
        _sizes = new Anthropometry(model.HeightM?.Value ?? double.NaN);
        _massKg = model.MassKg?.Value ?? double.NaN;
        _travel = new PelvisTravel(_sizes, earlier?._travel);
        _sensors = model.Alignment is not { } alignment ? [] : alignment.Mountings.ToDictionary(
            sensor => sensor.Key, sensor => (sensor.Value, alignment.SensorPositionM(sensor.Key, _sizes)));
        _headings = signals.WithoutMagnetometer.Any() ? earlier?._headings ?? new HeadingHold() : null;
        Side[] insoles = [.. signals.Insoles.Keys];
        _sides = [.. _sensors.Keys.Where(segment => segment != Segment.Pelvis).Select(leg => leg.Side).Union(insoles)
            .Order()];
        IsWholeChain = Legs.WholeChain.All(_sensors.ContainsKey) && _sides.Length == 2;
        EstimatesShear = IsWholeChain && insoles.Length == 2 && model is { MassKg: not null, HeightM: not null };
    }

    /// <summary>The body can be placed in the world only with the pelvis and both legs.</summary>
    public bool IsWholeChain { get; }

    public bool EstimatesShear { get; }

    public BodyFrame Solve(BodySignals signals, double atS)
    {
        var pelvis = new SegmentState(Segment.Pelvis, MotionOf(Segment.Pelvis, signals, atS), Vec3.Zero);
        LegState[] legs = [.. _sides.Select(side => LegOf(side, pelvis, signals, atS))];
        Vec3 pelvisM = IsWholeChain ? _travel.Advance(legs) : Vec3.NaN;
        bool seated = IsSeated(legs);
        Vec3[] groundN = EstimatesShear && !seated
            ? GroundShear.AddTo(pelvis, legs, _sizes, _massKg)
            : [.. legs.Select(leg => Vec3.NaN with { Z = leg.VerticalForceN })];
        SampleFlags flags = legs.Aggregate(
            pelvis.Motion.Flags | (seated ? SampleFlags.Seated : 0),
            (all, leg) => leg.Segments.Aggregate(all | leg.Sole.Flags, (some, state) => some | state.Motion.Flags));
        LegFrame[] reports = [.. legs.Select((leg, index) => Report(leg, pelvis, pelvisM, groundN[index], seated))];
        return new BodyFrame(atS, pelvisM, pelvis.Motion.ToWorld, reports, flags);
    }

    private RigidMotion MotionOf(Segment segment, BodySignals signals, double atS)
    {
        if (!_sensors.TryGetValue(segment, out (Mounting Mounting, Vec3 SensorM) worn))
        {
            return RigidMotion.Absent;
        }

        RigidMotion sensor = signals.Sensors.GetValueOrDefault(segment)?.At(atS)
            ?? RigidMotion.Absent with { Flags = SampleFlags.Gap };
        Quat toSensor = worn.Mounting.SegmentToSensor;
        var turned = new RigidMotion(
            Quat.AboutZ(worn.Mounting.HeadingRad) * sensor.ToWorld * toSensor,
            toSensor.RotateBack(sensor.RateRadPerS),
            toSensor.RotateBack(sensor.RateChangeRadPerS2),
            toSensor.RotateBack(sensor.ForceMps2),
            sensor.Flags);
        return turned with { ForceMps2 = turned.ForceMps2 - turned.TurningAccelMps2(worn.SensorM) };
    }

    private LegState LegOf(Side side, SegmentState pelvis, BodySignals signals, double atS)
    {
        var segments = new SegmentState[Legs.Parts.Count];
        for (int index = 0; index < segments.Length; index++)
        {
            var segment = new Segment(Legs.Parts[index], side);
            SegmentState above = index == 0 ? pelvis : segments[index - 1];
            RigidMotion motion = MotionOf(segment, signals, atS);
            motion = _headings?.Apply(segment, above.Motion, motion, atS) ?? motion;
            segments[index] = new(segment, motion, above.PlaceOf(_sizes.JointInParentM(segment)));
        }

        SoleLoad sole = signals.Insoles.TryGetValue(side, out InsoleTrack? insole)
            ? insole.At(atS) * _model.InsoleScale
            : SoleLoad.Unknown with { Flags = SampleFlags.None };
        return new LegState(
            segments, sole, sole.IsInContact ? _sizes.SolePointM(sole.CentreForwardM, sole.CentreLeftM) : Vec3.Zero);
    }

    /// <summary>The thighs lie nearly level, and the feet carry far less than the weight.</summary>
    private bool IsSeated(LegState[] legs) =>
        legs.Any(leg => leg.Thigh.Motion.Up.Z < 0.5)
        && legs.Sum(leg => leg.VerticalForceN) < 0.4 * legs.Length * _massKg * World.GravityMps2;

    private LegFrame Report(LegState leg, SegmentState pelvis, Vec3 pelvisM, Vec3 groundN, bool seated)
    {
        // A chain that can never have the horizontal force makes do without it, and the summary says so.
        Vec3 appliedN = seated ? Vec3.NaN : EstimatesShear ? groundN : new Vec3(0, 0, groundN.Z);
        Load[] loads = NewtonEuler.UpTheLeg(leg, appliedN, _sizes, _massKg);
        var joints = new JointFrame[loads.Length];
        for (int index = 0; index < joints.Length; index++)
        {
            SegmentState lower = leg.Segments[index];
            Quat upperToWorld = (index == 0 ? pelvis : leg.Segments[index - 1]).Motion.ToWorld;
            joints[index] = new JointFrame(
                JointAngles.InDegrees(lower.Segment, upperToWorld, lower.Motion.ToWorld),
                pelvisM + lower.OriginM,
                lower.Motion.ToWorld,
                loads[index].ForceN,
                JointAngles.Anatomical(lower.Segment, upperToWorld.RotateBack(loads[index].MomentNm)));
        }

        Vec3 centreM = leg.Sole.IsInContact ? pelvisM + leg.Foot.PlaceOf(leg.PressureCentreM) : Vec3.NaN;
        return new LegFrame(
            leg.Foot.Segment.Side, joints,
            new GroundFrame(groundN, centreM, leg.Sole.CentreForwardM, leg.Sole.CentreLeftM));
    }
}
