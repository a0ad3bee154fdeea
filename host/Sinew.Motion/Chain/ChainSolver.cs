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
    private static readonly Load NoLoad = new(Vec3.NaN, Vec3.NaN);

    private readonly BodyModel _model;
    private readonly Anthropometry _sizes;
    private readonly double _massKg;
    private readonly bool _travels;
    private readonly bool _estimatesShear;
    private readonly PelvisTravel _travel;
    private readonly Link[] _links;

    // The sides that have a whole leg or an insole; for each, its thigh, shank and foot among the links, or -1.
    private readonly (Side Side, int[] Links)[] _legs;

    /// <param name="earlier">A solver with an earlier model, whose path this one goes on with.</param>
    public ChainSolver(BodyModel model, BodySignals signals, ChainSolver? earlier = null)
    {
        (_model, _sizes, _massKg) = (model, model.Sizes, model.MassKg?.Value ?? double.NaN);
        (_travels, _estimatesShear) = (model.HasBothLegs, model.EstimatesShear(signals));
        _travel = new PelvisTravel(_sizes, earlier?._travel);
        List<Segment> aligned =
            [.. BodyTree.Segments.Where(segment => model.Alignment?.Mountings.ContainsKey(segment) == true)];
        _links = [.. aligned.Select(segment => new Link(
            segment,
            segment == Segment.Pelvis ? -1 : aligned.IndexOf(segment.Parent()),
            model.Alignment!.Mountings[segment],
            model.Alignment.SensorPositionM(segment, _sizes)))];
        IEnumerable<Side> sides = signals.Insoles.Keys.Union(_travels ? [Side.Left, Side.Right] : []).Order();
        _legs = [.. sides.Select(side => (side, Legs.Of(side).Select(segment => aligned.IndexOf(segment)).ToArray()))];
    }

    public BodyFrame Solve(BodySignals signals, double atS)
    {
        SegmentState[] states = Place(signals, atS);
        LegState[] legs = [.. _legs.Select(leg => LegOf(leg.Side, leg.Links, states, signals, atS))];
        LegState[] sided = _travels ? legs[^2..] : [];
        Vec3 pelvisM = _travels ? _travel.Advance(sided) : _sizes.NeutralOriginM(Segment.Pelvis);
        bool seated = IsSeated(legs);
        Vec3[] groundN = _estimatesShear && !seated
            ? GroundShear.AddTo(states[0], legs, _sizes, _massKg)
            : [.. legs.Select(leg => Vec3.NaN with { Z = leg.VerticalForceN })];
        Load[] loads = seated ? [.. states.Select(_ => NoLoad)] : JointLoads(legs, groundN);
        SampleFlags doubts =
            (seated ? SampleFlags.Seated : 0) | (_model.Alignment?.Swaps.Count > 0 ? SampleFlags.Misplaced : 0);
        SampleFlags flags = states.Aggregate(doubts, (all, state) => all | state.Motion.Flags);
        return new BodyFrame(
            atS,
            [.. states.Select((_, index) => Report(states, index, pelvisM, loads[index]))],
            [.. legs.Select((leg, index) => Report(leg, _travels ? pelvisM : Vec3.NaN, groundN[index]))],
            legs.Aggregate(flags, (all, leg) => all | leg.Sole.Flags));
    }

    private static RigidMotion MotionOf(Link link, BodySignals signals, double atS)
    {
        RigidMotion sensor = signals.Sensors.GetValueOrDefault(link.Segment)?.At(atS)
            ?? RigidMotion.Absent with { Flags = SampleFlags.Gap };
        RigidMotion turned = sensor.InFrame(link.Mounting.SegmentToSensor).Headed(link.Mounting.Heading.At(atS));
        return turned with { ForceMps2 = turned.ForceMps2 - turned.TurningAccelMps2(link.SensorM) };
    }

    private static GroundFrame Report(LegState leg, Vec3 pelvisM, Vec3 groundN) => new(
        leg.Foot.Segment.Side,
        groundN,
        leg.Sole.IsInContact ? pelvisM + leg.Foot.PlaceOf(leg.PressureCentreM) : Vec3.NaN,
        leg.Sole.CentreForwardM,
        leg.Sole.CentreLeftM);

    /// <summary>A segment whose parent has no sensor hangs from where its joint is in the neutral pose.</summary>
    private SegmentState[] Place(BodySignals signals, double atS)
    {
        var states = new SegmentState[_links.Length];
        for (int index = 0; index < states.Length; index++)
        {
            (Segment segment, int parent, _, _) = _links[index];
            RigidMotion motion = MotionOf(_links[index], signals, atS);
            Vec3 originM = parent >= 0
                ? states[parent].PlaceOf(_sizes.JointInParentM(segment))
                : _sizes.NeutralOriginM(segment) - _sizes.NeutralOriginM(Segment.Pelvis);
            states[index] = new SegmentState(segment, motion, originM);
        }

        return states;
    }

    private LegState LegOf(Side side, int[] links, SegmentState[] states, BodySignals signals, double atS)
    {
        SoleLoad sole = signals.Insoles.TryGetValue(side, out InsoleTrack? insole)
            ? insole.At(atS) * _model.InsoleScale
            : SoleLoad.Unknown with { Flags = SampleFlags.None };
        return new LegState(
            [.. links.Select((link, part) =>
                link >= 0 ? states[link] : new(new(Legs.Parts[part], side), RigidMotion.Absent, Vec3.NaN))],
            sole,
            sole.IsInContact ? _sizes.SolePointM(sole.CentreForwardM, sole.CentreLeftM) : Vec3.Zero);
    }

    /// <summary>The thighs lie nearly level, and the feet carry far less than the weight.</summary>
    private bool IsSeated(LegState[] legs) =>
        legs.Any(leg => leg.Thigh.Motion.Up.Z < 0.5)
        && legs.Sum(leg => leg.VerticalForceN) < 0.4 * legs.Length * _massKg * World.GravityMps2;

    private Load[] JointLoads(LegState[] legs, Vec3[] groundN)
    {
        Load[] loads = [.. _links.Select(_ => NoLoad)];
        for (int leg = 0; leg < legs.Length; leg++)
        {
            // A chain that can never have the horizontal force makes do without it, and the summary says so.
            Vec3 appliedN = _estimatesShear ? groundN[leg] : Vec3.UnitZ * groundN[leg].Z;
            foreach ((int link, Load load) in _legs[leg]
                .Links.Zip(NewtonEuler.UpTheLeg(legs[leg], appliedN, _sizes, _massKg)))
            {
                if (link >= 0)
                {
                    loads[link] = load;
                }
            }
        }

        return loads;
    }

    private SegmentFrame Report(SegmentState[] states, int index, Vec3 pelvisM, Load load)
    {
        (Segment segment, RigidMotion motion, Vec3 originM) = states[index];
        Quat parentToWorld = _links[index].Parent is >= 0 and var parent ? states[parent].Motion.ToWorld : Quat.NaN;
        return new SegmentFrame(
            segment,
            pelvisM + originM,
            motion.ToWorld,
            JointAngles.InDegrees(segment, parentToWorld, motion.ToWorld)
                - Vec3.UnitZ * _links[index].Mounting.RotationZeroDeg,
            load.ForceN,
            JointAngles.Anatomical(segment, parentToWorld.RotateBack(load.MomentNm)));
    }

    /// <param name="Parent">Its index among the links; -1 if it has no sensor.</param>
    private sealed record Link(Segment Segment, int Parent, Mounting Mounting, Vec3 SensorM);
}
