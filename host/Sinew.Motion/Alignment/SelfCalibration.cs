using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>
/// Finds how the sensors sit on the body, however they are strapped on. The joints bring all of them to one heading;
/// the neutral pose gives each segment's vertical; the swing of the legs and the elbows' axes give which way is left,
/// and the other segments take that from their neighbours.
/// </summary>
internal sealed class SelfCalibration(AlignmentDraft draft)
{
    public const string MovementAdvice = "walk a few steps, or move the joints for a few seconds";

    private const double MostStepsS = 60;

    private readonly CoarseBody _body = draft.Body;
    private readonly NeutralPose _pose = draft.Pose;

    /// <summary>Null if no joint moves enough; without mountings if nothing shows what is forward.</summary>
    /// <param name="separatePose">A recording of the neutral pose, with the sensors worn as in the trial.</param>
    public static BodyAlignment? Align(
        BodySignals signals, double[] instantsS, CoarseBody body, BodySignals? separatePose = null)
    {
        Dictionary<Segment, JointFit> joints = Cores
            .Select(BodyTree.JointsAmong(body.Sensors.Keys), child =>
                (child, Fit: new JointCentre(body.Sensors[child.Parent()], body.Sensors[child]).Find(body)))
            .Where(joint => joint.Fit is not null)
            .ToDictionary(joint => joint.child, joint => joint.Fit!);
        if (joints.Count == 0 && (body.UnfeltJoints.Count == 0 || body.TimeS.Length == 0))
        {
            return null;
        }

        NeutralPose pose = NeutralPose.Find(signals, instantsS, body, joints, separatePose);
        bool poseHasNorth = pose.IsInTrial
            || separatePose?.WithoutMagnetometer.All(segment => separatePose.Sensors[segment].IsFromDevice) == true;
        var draft = new AlignmentDraft(body, joints, pose);
        draft.Note(pose.Stand.IsStill || pose.IsGiven ? null : AlignmentNotes.NeverStood);
        draft.Note(pose.Doubt);
        draft.Note(pose.IsGiven && pose.HeldInTrial is null && body.IsStepping ? AlignmentNotes.PoseNotInTrial : null);
        return new SelfCalibration(draft).Solve(poseHasNorth);
    }

    private BodyAlignment? Solve(bool poseHasNorth)
    {
        int[] steps = StepsNear(_pose.Stand.MiddleS);
        var legs = new LegMounting(draft);
        var devices = new DeviceHeadings(draft);
        var arms = new ArmMounting(draft, devices, poseHasNorth);
        foreach (Side side in Enum.GetValues<Side>())
        {
            if (_body.Rises is { } rises)
            {
                legs.FindInRises(side, steps, rises);
            }
            else
            {
                legs.FindInSteps(side, steps);
                devices.HeadKneeAndAnkle(side, steps);
                legs.FaceAsShank(side);
            }

            arms.Find(side);
        }

        devices.FaceWithoutNorth(steps);
        FaceAsNeighbours();
        FindBowingTrunk();
        devices.FaceAsUsuallyWorn();
        FaceAsNeighbours();
        devices.HeadOtherJoints();
        draft.Open.ToList().ForEach(segment => draft.LeftOut[segment] = WhyOpen(segment));
        FaceOneWay();
        return Finished(steps);
    }

    private BodyAlignment? Finished(int[] steps)
    {
        Dictionary<Segment, Mounting> mountings = draft.SegmentToSensor.ToDictionary(
            each => each.Key, each => new Mounting(each.Value, draft.Headings[each.Key], RotationInPoseDeg(each.Key)));
        Dictionary<Segment, LeverArms> arms = BodyTree.JointsAmong(mountings.Keys)
            .Where(draft.Joints.ContainsKey)
            .ToDictionary(child => child, child => new LeverArms(
                draft.SegmentToSensor[child.Parent()].RotateBack(draft.Joints[child].Arms.UpperM),
                draft.SegmentToSensor[child].RotateBack(draft.Joints[child].Arms.LowerM)));
        IReadOnlyList<Swap> swaps = PlacementCheck.Swaps(_body, steps, draft.Joints, mountings, _pose);
        bool hasFailed = mountings.Count == 0 && draft.HasLegs;
        return hasFailed ? null : new BodyAlignment(_pose.Stand, mountings, arms, draft.LeftOut)
        {
            Joints = draft.Joints,
            Swaps = swaps,
            Notes = [.. swaps.Select(swap => swap.Advice), .. draft.Notes.Where(_ => mountings.Count > 0)],
        };
    }

    private string WhyOpen(Segment segment)
    {
        Segment Root(Segment each) => draft.Parent(each) is { } parent ? Root(parent) : each;
        Segment[] linked = [.. _body.Sensors.Keys.Where(other => Root(other) == Root(segment))];
        return linked.Any(BodyTree.IsInLeg) || linked.Any(draft.IsMounted)
            ? $"no joint near it moved enough to show its axes; {MovementAdvice}"
            : AlignmentNotes.NoForward(segment);
    }

    /// <summary>Those after the stand by preference: before it, the sensors may not have been on yet.</summary>
    private int[] StepsNear(double standS)
    {
        int most = (int)Math.Ceiling(MostStepsS / _body.RowS);
        int[] later = [.. _body.Steps.SkipWhile(row => _pose.IsInTrial && _body.TimeS[row] < standS).Take(most)];
        return _body.IsEnough(later)
            ? later
            : [.. _body.Steps.Take(_body.Steps.Length - later.Length).TakeLast(most), .. later];
    }

    /// <summary>The last resort, for a trunk that no leg or elbow has given a direction.</summary>
    private void FindBowingTrunk()
    {
        var trunk = new Segment(BodyPart.Trunk);
        if (draft.Open.Contains(trunk)
            && _body.Moving([trunk], NeutralStand.StillRadPerS) is var rows && _body.IsEnough(rows)
            && FlexionAxis.OfBowingTrunk(_body.MotionOf(trunk, rows), _pose.Up(trunk)) is { } axis)
        {
            draft.Mount(trunk, axis.Left);
            draft.Note(AlignmentNotes.ForwardFromBow);
        }
    }

    private void FaceAsNeighbours()
    {
        while (draft.Open.Select(segment => (segment, Left: LeftFromNeighbours(segment)))
            .FirstOrDefault(next => next.Left is not null)
            is (var next, { } left))
        {
            draft.Mount(next, left);
        }
    }

    /// <summary>A leg keeps the axis that it swings about, so a hip's rotation needs a zero of its own.</summary>
    private double RotationInPoseDeg(Segment segment) =>
        segment is { Part: BodyPart.Thigh, Side: not Side.None } && draft.IsMounted(Segment.Pelvis)
        && draft.LeftAs([Segment.Pelvis], segment) is { } left
            ? JointAngles.InDegrees(segment, draft.Frame(segment, left), draft.SegmentToSensor[segment]).Z
            : 0;

    private Vec3? LeftFromNeighbours(Segment segment) =>
        draft.Parent(segment) is { } parent && draft.IsMounted(parent)
            ? draft.LeftAs([parent], segment)
            : draft.LeftAs([.. draft.SegmentToSensor.Keys.Where(child => draft.Parent(child) == segment)], segment);

    /// <summary>
    /// Parts of the chain that no joint connects, such as two legs without a pelvis, share no heading.
    /// </summary>
    private void FaceOneWay()
    {
        Segment[] roots =
            [.. BodyTree.Segments.Where(draft.IsMounted).Where(segment => draft.Parent(segment) is null)];
        foreach (Segment root in roots.Skip(1))
        {
            draft.Turn(root, HeadingTrack.Constant(draft.ApartRad(roots[0], root, draft.FacingRows())));
        }
    }
}
