using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>
/// Solves the chain of worn sensors one instant after another, for the live view and for analysis alike. Whatever is
/// absent enters as NaN and leaves as NaN in just the results that need it.
/// </summary>
internal sealed class ChainSolver
{
    private readonly BodyModel _model;
    private readonly Anthropometry _sizes;
    private readonly bool _travels;
    private readonly PelvisTravel _travel;
    private readonly Link[] _links;
    private readonly FrameSolver _frames;
    private readonly Dictionary<Side, PlateTrack> _platesOnSoles;

    // Those that have a whole leg, an insole or a force plate.
    private readonly Side[] _sides;

    /// <param name="earlier">A solver with an earlier model, whose path this one goes on with.</param>
    public ChainSolver(BodyModel model, BodySignals signals, ChainSolver? earlier = null)
    {
        (_model, _sizes, _travels) = (model, model.Sizes, model.HasBothLegs);
        _travel = new PelvisTravel(_sizes, earlier?._travel);
        List<Segment> aligned =
            [.. BodyTree.Segments.Where(segment => model.Alignment?.Mountings.ContainsKey(segment) == true)];
        _links = [.. aligned.Select(segment =>
            new Link(segment, model.Alignment!.Mountings[segment], model.Alignment.SensorPositionM(segment, _sizes)))];
        _frames = new FrameSolver(aligned, model.Masses, model.EstimatesShear(signals), earlier?._frames);
        _sides = [.. signals.LoadedSides.Union(_travels ? [Side.Left, Side.Right] : []).Order()];
        _platesOnSoles = signals.Plates.Values.ToDictionary(plate => plate.Side, plate => OnSole(plate, signals));
    }

    public BodyFrame Solve(BodySignals signals, double atS)
    {
        SegmentState[] states = Place(signals, atS);
        var legs = new LegState[_sides.Length];
        for (int index = 0; index < legs.Length; index++)
        {
            legs[index] = LegOf(_sides[index], states, signals, atS);
        }

        Vec3 pelvisM = _travels ? _travel.Advance(legs[^2..]) : _sizes.NeutralOriginM(Segment.Pelvis);
        BodyFrame frame = _frames.Solve(atS, states, legs, pelvisM, isGrounded: _travels);
        return _model.Alignment?.Swaps.Count > 0 ? frame with { Flags = frame.Flags | SampleFlags.Misplaced } : frame;
    }

    public BodyPoses? PosesOf(BodySignals signals, double[] timeS) => BodyPoses.Of(
        timeS, _sizes, [.. _links.Select(link => link.Segment)],
        (index, row) => MotionOf(_links[index], signals, timeS[row]).ToWorld);

    private static RigidMotion MotionOf(Link link, BodySignals signals, double atS)
    {
        RigidMotion turned = link.Mounting.MotionAt(signals.Sensors.GetValueOrDefault(link.Segment), atS);
        return turned with { ForceMps2 = turned.ForceMps2 - turned.TurningAccelMps2(link.SensorM) };
    }

    /// <summary>Without a foot to take them to, the forces stay on the laboratory's axes.</summary>
    private PlateTrack OnSole(PlateTrack plate, BodySignals signals)
    {
        if (_links.FirstOrDefault(link => link.Segment == new Segment(BodyPart.Foot, plate.Side)) is not { } foot)
        {
            return new PlateTrack(
                plate.Side, plate.TimeS, [.. plate.Loads.Select(load => load with { CentreM = Vec3.NaN })]);
        }

        return PlateFooting.OnSole(plate, _sizes.FootLengthM, atS =>
        {
            Vec3 left = MotionOf(foot, signals, atS).ToWorld.Rotate(Vec3.UnitY);
            return Math.Atan2(-left.X, left.Y);
        });
    }

    /// <summary>A segment whose parent has no sensor hangs from where its joint is in the neutral pose.</summary>
    private SegmentState[] Place(BodySignals signals, double atS)
    {
        var states = new SegmentState[_links.Length];
        for (int index = 0; index < states.Length; index++)
        {
            Link link = _links[index];
            Vec3 inParentM = link.Segment == Segment.Pelvis ? Vec3.NaN : _sizes.JointInParentM(link.Segment);
            Vec3 originM = _frames.ParentOf(index) is >= 0 and var parent
                ? states[parent].PlaceOf(inParentM)
                : _sizes.NeutralOriginM(link.Segment) - _sizes.NeutralOriginM(Segment.Pelvis);
            states[index] = new SegmentState(
                link.Segment, MotionOf(link, signals, atS), originM, inParentM, link.Mounting.RotationZeroDeg);
        }

        return states;
    }

    private LegState LegOf(Side side, SegmentState[] states, BodySignals signals, double atS)
    {
        PlateLoad? plate = _platesOnSoles.GetValueOrDefault(side)?.At(atS);
        SoleLoad sole = plate is { } load
            ? SoleLoad.At(load.ForceN.Z, load.CentreM.X, load.CentreM.Y) with { Flags = load.Flags }
            : signals.SoleAt(side, atS) * _model.InsoleScale;
        return LegState.OnSole(_frames.LegOf(side, states), sole, _sizes) with { Plate = plate };
    }

    private sealed record Link(Segment Segment, Mounting Mounting, Vec3 SensorM);
}
