using MathNet.Numerics.Statistics;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Motion.Capture;

/// <summary>The chain of another motion capture, which shares its world with any force plates.</summary>
internal sealed class CaptureSolver
{
    private readonly BodySignals _ground;
    private readonly List<Segment> _segments;
    private readonly CapturedMotion[] _motions;
    private readonly BodyModel _model;
    private readonly Anthropometry _sizes;
    private readonly FrameSolver _frames;
    private readonly string[] _doubts;

    private CaptureSolver(MotionCapture capture, BodySignals ground, WearerDetails wearer)
    {
        _segments = [.. BodyTree.Segments.Where(capture.Segments.ContainsKey)];
        _motions = [.. _segments.Select(segment => new CapturedMotion(capture.TimeS, capture.Segments[segment]))];
        double? thighM = LengthM(capture, BodyPart.Shank), shankM = LengthM(capture, BodyPart.Foot);
        var check = new PlateCheck(ground, capture);
        _model = BodyModel.OfCapture(
            check.Apply(wearer.MassKg).Signals, OnFeetS(capture), _segments, thighM, shankM, wearer);
        (_ground, _doubts) = check.Apply(_model.MassKg?.Value);
        _sizes = _model.Sizes;
        _frames = new FrameSolver(_segments, _model.Masses, _model.EstimatesShear(_ground));
    }

    /// <param name="ground">The insoles and force plates.</param>
    public static ChainResult Run(MotionCapture capture, BodySignals ground, WearerDetails wearer)
    {
        var solver = new CaptureSolver(capture, ground, wearer);
        var tables = BodyTables.Collect(capture.TimeS, row => solver.Solve(row, capture.TimeS[row]));
        BodyPoses? poses = BodyPoses.Of(
            capture.TimeS, solver._sizes, solver._segments, (index, row) => solver._motions[index].Motion[row].ToWorld);
        return new ChainResult(tables, solver._model, solver._doubts) { IsComplete = true, Poses = poses };
    }

    /// <summary>The instants, with NaN where a foot is out of sight or a seat may carry part of the weight.</summary>
    private static double[] OnFeetS(MotionCapture capture)
    {
        Quat ToWorld(BodyPart part, Side side, int row) =>
            capture.Segments.GetValueOrDefault(new Segment(part, side))?.ToWorld[row] ?? Quat.NaN;
        bool IsUp(Side side, int row) => ToWorld(BodyPart.Foot, side, row).IsFinite
            && !FrameSolver.IsNearlyLevel(ToWorld(BodyPart.Thigh, side, row));
        return
            [.. capture.TimeS.Select((atS, row) => IsUp(Side.Left, row) && IsUp(Side.Right, row) ? atS : double.NaN)];
    }

    /// <summary>Of the segment that a part hangs from, as the mean of both sides.</summary>
    private static double? LengthM(MotionCapture capture, BodyPart below) => BodyTree.JointsAmong(capture.Segments.Keys)
        .Where(child => child.Part == below)
        .Select(child => capture.Segments[child].OriginM
            .Zip(capture.Segments[child.Parent()].OriginM, (lower, upper) => (lower - upper).Length)
            .Where(double.IsFinite).Median())
        .Where(double.IsFinite)
        .Average(lengthM => (double?)lengthM);

    private BodyFrame Solve(int row, double atS)
    {
        SegmentState[] states = [.. _segments.Select((_, index) => StateOf(index, row))];
        LegState[] legs = [.. _ground.LoadedSides.Order().Select(side => LegOf(side, states, atS))];
        return _frames.Solve(atS, states, legs, Vec3.Zero, isGrounded: true);
    }

    private SegmentState StateOf(int index, int row)
    {
        Vec3 originM = _motions[index].OriginM[row];
        Vec3 inParentM = _frames.ParentOf(index) is >= 0 and var parent
            ? _motions[parent].Motion[row].ToWorld.RotateBack(originM - _motions[parent].OriginM[row])
            : Vec3.NaN;
        return new SegmentState(_segments[index], _motions[index].Motion[row], originM, inParentM);
    }

    private LegState LegOf(Side side, SegmentState[] states, double atS)
    {
        SegmentState[] leg = _frames.LegOf(side, states);
        if (_ground.Plates.GetValueOrDefault(side)?.At(atS) is not { } plate)
        {
            return LegState.OnSole(leg, _ground.SoleAt(side, atS), _sizes);
        }

        Vec3 centreM = leg[^1].Motion.ToWorld.RotateBack(plate.CentreM - leg[^1].OriginM);
        Vec3 onSoleM = centreM - _sizes.SolePointM(0, 0);
        SoleLoad sole = SoleLoad.At(plate.ForceN.Z, onSoleM.X, onSoleM.Y) with { Flags = plate.Flags };
        return new LegState(leg, sole, sole.IsInContact ? centreM : Vec3.Zero) { Plate = plate };
    }
}
