using Sinew.Motion.Alignment.Elbow;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>
/// Finds how the sensors sit on the body, however they are strapped on. The joints bring all of them to one heading;
/// the neutral pose gives each segment's vertical; the swing of the legs and the elbows' axes give which way is left,
/// and the other segments take that from their neighbours.
/// </summary>
internal sealed partial class SelfCalibration
{
    public const string MovementAdvice = "walk a few steps, or move the joints for a few seconds";

    private const double MostStepsS = 60;

    // Less than this may be no more than a seated wearer shifting the feet.
    private const double SureStepsS = 3;
    private const int MostElbowRows = 3000;

    // The cosine of 45°. Directions that agree less than this are not two estimates of the same thing.
    private const double Agreeing = 0.7;

    private readonly CoarseBody _body;
    private readonly IReadOnlyDictionary<Segment, JointFit> _joints;
    private readonly NeutralPose _pose;
    private readonly bool _poseHasNorth;
    private readonly Dictionary<Segment, HeadingTrack> _headings = [];
    private readonly Dictionary<Segment, Quat> _segmentToSensor = [];
    private readonly Dictionary<Segment, string> _leftOut = [];
    private readonly List<string> _notes = [];

    private SelfCalibration(
        CoarseBody body, IReadOnlyDictionary<Segment, JointFit> joints, NeutralPose pose, bool poseHasNorth)
    {
        (_body, _joints, _pose, _poseHasNorth) = (body, joints, pose, poseHasNorth);
        foreach (Segment segment in body.Sensors.Keys)
        {
            if (Parent(segment) is null)
            {
                Hang(segment, null);
            }

            if (!pose.SensorToWorld.GetValueOrDefault(segment, Quat.NaN).IsFinite)
            {
                _leftOut[segment] = "it has no samples in the neutral pose";
            }
        }
    }

    private IEnumerable<Segment> Open =>
        _body.Sensors.Keys.Where(segment => !_leftOut.ContainsKey(segment) && !_segmentToSensor.ContainsKey(segment));

    private bool HasLegs => _body.Sensors.Keys.Any(BodyTree.IsInLeg);

    /// <summary>Null if no joint moves enough; without mountings if nothing shows what is forward.</summary>
    /// <param name="separatePose">A recording of the neutral pose, with the sensors worn as in the trial.</param>
    public static BodyAlignment? Align(
        BodySignals signals, double[] instantsS, CoarseBody body, BodySignals? separatePose = null)
    {
        Dictionary<Segment, JointFit> joints = BodyTree.JointsAmong(body.Sensors.Keys)
            .Select(
                child => (child, Fit: new JointCentre(body.Sensors[child.Parent()], body.Sensors[child]).Find(body)))
            .Where(joint => joint.Fit is not null)
            .ToDictionary(joint => joint.child, joint => joint.Fit!);
        if (joints.Count == 0 && (body.UnfeltJoints.Count == 0 || body.TimeS.Length == 0))
        {
            return null;
        }

        NeutralPose pose = NeutralPose.Find(signals, instantsS, body, joints, separatePose);
        bool poseHasNorth = pose.IsInTrial
            || separatePose?.WithoutMagnetometer.All(segment => separatePose.Sensors[segment].IsFromDevice) == true;
        var found = new SelfCalibration(body, joints, pose, poseHasNorth);
        found.Note(pose.Stand.IsStill || pose.IsGiven ? null : AlignmentNotes.NeverStood);
        found.Note(pose.Doubt);
        found.Note(pose.IsGiven && pose.HeldInTrial is null && body.IsStepping ? AlignmentNotes.PoseNotInTrial : null);
        return found.Solve();
    }

    private Segment? Parent(Segment segment) =>
        segment != Segment.Pelvis && _body.Sensors.ContainsKey(segment.Parent()) ? segment.Parent() : null;

    private BodyAlignment? Solve()
    {
        int[] steps = StepsNear(_pose.Stand.MiddleS);
        foreach (Side side in Enum.GetValues<Side>())
        {
            if (_body.Rises is { } rises)
            {
                FindRisingLeg(side, steps, rises);
            }
            else
            {
                FindLeg(side, steps);
                HeadKneeAndAnkle(side, steps);
                FaceAsShank(side);
            }

            FindElbow(side);
        }

        FaceWithoutNorth(steps);
        FaceAsNeighbours();
        FindBowingTrunk();
        FaceAsUsuallyWorn();
        FaceAsNeighbours();
        HeadOtherJoints();
        Open.ToList().ForEach(segment => _leftOut[segment] = WhyOpen(segment));
        FaceOneWay();
        Dictionary<Segment, Mounting> mountings = _segmentToSensor.ToDictionary(
            each => each.Key, each => new Mounting(each.Value, _headings[each.Key], RotationInPoseDeg(each.Key)));
        Dictionary<Segment,
        LeverArms> arms = BodyTree.JointsAmong(mountings.Keys).Where(_joints.ContainsKey).ToDictionary(
            child => child,
            child => new LeverArms(
                _segmentToSensor[child.Parent()].RotateBack(_joints[child].Arms.UpperM),
                _segmentToSensor[child].RotateBack(_joints[child].Arms.LowerM)));
        IReadOnlyList<Swap> swaps = PlacementCheck.Swaps(_body, steps, _joints, mountings, _pose);
        return mountings.Count == 0 && HasLegs ? null : new BodyAlignment(_pose.Stand, mountings, arms, _leftOut)
        {
            Joints = _joints,
            Swaps = swaps,
            Notes = [.. swaps.Select(swap => swap.Advice), .. _notes.Where(_ => mountings.Count > 0)],
        };
    }

    private void Note(string? note) => _notes.AddRange(note is null || _notes.Contains(note) ? [] : [note]);

    private string WhyOpen(Segment segment)
    {
        Segment Root(Segment each) => Parent(each) is { } parent ? Root(parent) : each;
        Segment[] linked = [.. _body.Sensors.Keys.Where(other => Root(other) == Root(segment))];
        return linked.Any(BodyTree.IsInLeg) || linked.Any(_segmentToSensor.ContainsKey)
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

    private void FindLeg(Side side, int[] steps)
    {
        FlexionAxis? shank = null;
        foreach (Segment segment in Legs.Of(side).Reverse().Intersect(Open).Where(_ => _body.IsEnough(steps)).ToArray())
        {
            FlexionAxis? axis =
                FlexionAxis.Find(segment.Part, _body.MotionOf(segment, steps), _pose.Up(segment), shank);
            shank = segment.Part == BodyPart.Shank ? axis : null;
            if (axis is not null)
            {
                Mount(segment, axis.Left);
                bool hasThigh = _body.Sensors.ContainsKey(segment with { Part = BodyPart.Thigh });
                Note(hasThigh || (_body.IsStepping && steps.Length * _body.RowS >= SureStepsS)
                    ? null
                    : AlignmentNotes.NoThighOrSteps);
            }
            else if (_body.IsStepping || segment.Part == BodyPart.Thigh)
            {
                _leftOut[segment] = "it did not swing during the steps; check that it is strapped on";
            }
        }
    }

    /// <summary>
    /// Only the thigh turns far enough to show its axis, and the shank faces as it does. If the knee's fit is below
    /// the shank's sensor or contradicts the shank's lean, its heading is false, and the lean takes its place.
    /// </summary>
    private void FindRisingLeg(Side side, int[] rows, Rises rises)
    {
        (Segment thigh, Segment shank) = (new(BodyPart.Thigh, side), new(BodyPart.Shank, side));
        if (!Open.Contains(thigh))
        {
            return;
        }

        if (FlexionAxis.OfRisingThigh(_body.MotionOf(thigh, rows), _pose.Up(thigh)) is not { } axis)
        {
            _leftOut[thigh] = "it did not turn during the rises; check that it is strapped on";
            return;
        }

        Mount(thigh, axis.Left);
        if (Open.Contains(shank) && rises.LeftOfLeaning(shank, _pose.Up(shank)) is { } left
            && !(_joints.GetValueOrDefault(shank)?.Arms.LowerM.Dot(_pose.Up(shank)) < 0
                && LeftAs([thigh], shank)?.Dot(left) > Agreeing))
        {
            Mount(shank, left);
            Hang(shank, rises.HingeHeading(shank, axis.Left, left));
            Note(AlignmentNotes.KneeAsHinge);
        }
    }

    /// <summary>The last resort, for a trunk that no leg or elbow has given a direction.</summary>
    private void FindBowingTrunk()
    {
        var trunk = new Segment(BodyPart.Trunk);
        if (Open.Contains(trunk) && _body.Moving([trunk], NeutralStand.StillRadPerS) is var rows && _body.IsEnough(rows)
            && FlexionAxis.OfBowingTrunk(_body.MotionOf(trunk, rows), _pose.Up(trunk)) is { } axis)
        {
            Mount(trunk, axis.Left);
            Note(AlignmentNotes.ForwardFromBow);
        }
    }

    private void FaceAsNeighbours()
    {
        while (Open.Select(segment => (segment, Left: LeftFromNeighbours(segment)))
            .FirstOrDefault(next => next.Left is not null)
            is (var next, { } left))
        {
            Mount(next, left);
        }
    }

    /// <summary>
    /// In steps a thigh also swings sideways and its muscles roll, and a foot turns out. The shank's swing is nearest
    /// to the knee's own axis, so the whole leg faces as it does.
    /// </summary>
    private void FaceAsShank(Side side)
    {
        var shank = new Segment(BodyPart.Shank, side);
        Segment[] joints = [shank, new(BodyPart.Foot, side)];
        foreach (Segment child in joints.Where(
            child => _body.IsStepping && (_joints.ContainsKey(child) || _body.UnfeltJoints.Contains(child))))
        {
            Segment other = child == shank ? shank.Parent() : child;
            if (_segmentToSensor.ContainsKey(shank) && _segmentToSensor.ContainsKey(other)
                && LeftAs([shank], other) is { } left)
            {
                Mount(other, left);
            }
        }
    }

    /// <summary>A leg keeps the axis that it swings about, so a hip's rotation needs a zero of its own.</summary>
    private double RotationInPoseDeg(Segment segment) =>
        segment is { Part: BodyPart.Thigh, Side: not Side.None } && _segmentToSensor.ContainsKey(Segment.Pelvis)
        && LeftAs([Segment.Pelvis], segment) is { } left
            ? JointAngles.InDegrees(segment, Frame(segment, left), _segmentToSensor[segment]).Z
            : 0;

    private void FindElbow(Side side)
    {
        (Segment upper, Segment forearm) = (new(BodyPart.UpperArm, side), new(BodyPart.Forearm, side));
        if (!Open.Contains(upper) || !Open.Contains(forearm))
        {
            return;
        }

        int stride = 1 + _body.TimeS.Length / MostElbowRows;
        int[] rows = [.. Enumerable.Range(0, _body.TimeS.Length).Where(row => row % stride == 0)];
        Quat Posed(Segment segment) =>
            Quat.AboutZ(
                _pose.IsInTrial ? _headings[segment].At(_pose.Stand.MiddleS) : 0) * _pose.SensorToWorld[segment];
        ElbowFit? Fit(bool hasNorth) => ElbowAxes.Find(
            side, InCommon(upper, rows), InCommon(forearm, rows), Posed(upper), Posed(forearm), hasNorth);
        bool poseHasNorth = _poseHasNorth;
        if (Fit(poseHasNorth) is not { } elbow)
        {
            return;
        }

        // A fit that finds no turn confirms nothing, since not every movement shows one.
        _headingsApartRad.AddRange(
            _body.UnfeltJoints.Contains(forearm) && !IsSameNorth(elbow.HeadingRad) ? [elbow.HeadingRad] : []);
        if (_body.Sensors[forearm].IsFromDevice && !_pose.IsInTrial && Fit(hasNorth: false) is { } hanging)
        {
            poseHasNorth = KeptItsHeading(forearm, elbow, hanging);
            elbow = poseHasNorth ? elbow : hanging;
        }

        if (!HangsInPose(forearm))
        {
            _leftOut[upper] = _leftOut[forearm] = AlignmentNotes.ArmNeverHung;
            return;
        }

        (_segmentToSensor[upper], _segmentToSensor[forearm]) = (elbow.UpperArmToSensor, elbow.ForearmToSensor);
        Turn(forearm, HeadingTrack.Constant(elbow.HeadingRad));
        Note(elbow.Note);
        Note(_pose.IsGiven && !poseHasNorth ? AlignmentNotes.PronationZero(side) : null);
    }

    /// <summary>
    /// The fit of an elbow starts from a hanging forearm, and from a level one it takes pronation for flexion. A pose
    /// that was given, or that the legs vouch for, is trusted. In any other the sensor must be below the elbow,
    /// which orientations alone cannot show.
    /// </summary>
    private bool HangsInPose(Segment forearm) =>
        _pose.IsGiven || (HasLegs && (_pose.Stand.IsStill || _body.IsStepping))
        || (_pose.Stand.IsStill && _body.UnfeltJoints.Contains(forearm))
        || (_joints.TryGetValue(forearm, out JointFit? elbow)
            && -elbow.Arms.LowerM.Normalized().Dot(_pose.Up(forearm)) > Agreeing);

    private Vec3? LeftFromNeighbours(Segment segment) =>
        Parent(segment) is { } parent && _segmentToSensor.ContainsKey(parent)
            ? LeftAs([parent], segment)
            : LeftAs([.. _segmentToSensor.Keys.Where(child => Parent(child) == segment)], segment);

    /// <summary>In the stand all segments face one way. Without one, they do so on average while they move.</summary>
    private Vec3? LeftAs(Segment[] guides, Segment segment)
    {
        int[] rows = FacingRows();
        IEnumerable<Vec3> lefts =
            from guide in guides
            from pair in InCommon(guide, rows).Zip(InCommon(segment, rows))
            select pair.Second.ToWorld.RotateBack((pair.First.ToWorld * _segmentToSensor[guide]).Rotate(Vec3.UnitY));
        Vec3 left = Vec3.Sum(lefts).Across(_pose.Up(segment));
        return left.Length > 0.1 * rows.Length ? left.Normalized() : null;
    }

    /// <summary>
    /// Parts of the chain that no joint connects, such as two legs without a pelvis, share no heading.
    /// </summary>
    private void FaceOneWay()
    {
        Segment[] roots =
            [.. BodyTree.Segments.Where(_segmentToSensor.ContainsKey).Where(segment => Parent(segment) is null)];
        foreach (Segment root in roots.Skip(1))
        {
            Turn(root, HeadingTrack.Constant(ApartRad(roots[0], root, FacingRows())));
        }
    }

    /// <summary>The turn that makes the second segment face as the first does, on average.</summary>
    private double ApartRad(Segment first, Segment second, int[] rows) => RelativeHeading.Between(
        Lefts(first, rows).Zip(Lefts(second, rows)).Where(pair => (pair.First + pair.Second).IsFinite));

    private IEnumerable<Vec3> Lefts(Segment segment, int[] rows) =>
        InCommon(segment, rows).Select(motion => (motion.ToWorld * _segmentToSensor[segment]).Rotate(Vec3.UnitY));

    private int[] FacingRows() => [.. Enumerable.Range(0, _body.TimeS.Length).Where(row =>
        _pose.HeldInTrial is not { } stand
            || (_body.TimeS[row] >= stand.InstantsS[0] && _body.TimeS[row] <= stand.InstantsS[^1]))];

    private RigidMotion[] InCommon(Segment segment, int[] rows) =>
        [.. rows.Select(row => _body.Sensors[segment].Motion[row].Headed(_headings[segment].At(_body.TimeS[row])))];

    private void Mount(Segment segment, Vec3 left) => _segmentToSensor[segment] = Frame(segment, left);

    private Quat Frame(Segment segment, Vec3 left) =>
        Quat.FromAxes(left.Cross(_pose.Up(segment)), left, _pose.Up(segment));

    /// <summary>Sets a segment's heading from its parent's, and those below it from their joints.</summary>
    private void Hang(Segment segment, HeadingTrack? joint)
    {
        _headings[segment] = (Parent(segment) is { } parent ? _headings[parent] : HeadingTrack.Constant(0))
            + (joint ?? HeadingTrack.Constant(0));
        _body.Sensors.Keys.Where(child => Parent(child) == segment).ToList()
            .ForEach(child => Hang(child, _joints.GetValueOrDefault(child)?.Heading));
    }

    /// <summary>Turns the world of a segment, and of all that hangs from it.</summary>
    private void Turn(Segment segment, HeadingTrack turn)
    {
        _headings[segment] += turn;
        _body.Sensors.Keys.Where(child => Parent(child) == segment).ToList().ForEach(child => Turn(child, turn));
    }
}
