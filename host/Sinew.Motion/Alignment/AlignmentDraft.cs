using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>The mountings and headings that <see cref="SelfCalibration"/> has found so far.</summary>
internal sealed class AlignmentDraft
{
    /// <summary>Fewer steps than this may be no more than a seated wearer shifting the feet.</summary>
    public const double SureStepsS = 3;

    /// <summary>The cosine of 45°. Directions that agree less are not two estimates of the same thing.</summary>
    public const double Agreeing = 0.7;

    public AlignmentDraft(CoarseBody body, IReadOnlyDictionary<Segment, JointFit> joints, NeutralPose pose)
    {
        (Body, Joints, Pose) = (body, joints, pose);
        foreach (Segment segment in body.Sensors.Keys)
        {
            if (Parent(segment) is null)
            {
                Hang(segment, null);
            }

            if (!pose.SensorToWorld.GetValueOrDefault(segment, Quat.NaN).IsFinite)
            {
                LeftOut[segment] = "it has no samples in the neutral pose";
            }
        }
    }

    public CoarseBody Body { get; }

    /// <summary>By the segment below each.</summary>
    public IReadOnlyDictionary<Segment, JointFit> Joints { get; }

    public NeutralPose Pose { get; }

    /// <summary>The turn from each sensor's own world to the common one.</summary>
    public Dictionary<Segment, HeadingTrack> Headings { get; } = [];

    public Dictionary<Segment, Quat> SegmentToSensor { get; } = [];

    /// <summary>With the reason for each.</summary>
    public Dictionary<Segment, string> LeftOut { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Those that are neither mounted yet nor left out.</summary>
    public IEnumerable<Segment> Open =>
        Body.Sensors.Keys.Where(segment => !LeftOut.ContainsKey(segment) && !IsMounted(segment));

    public bool HasLegs => Body.Sensors.Keys.Any(BodyTree.IsInLeg);

    /// <summary>Null if it has no sensor.</summary>
    public Segment? Parent(Segment segment) =>
        segment != Segment.Pelvis && Body.Sensors.ContainsKey(segment.Parent()) ? segment.Parent() : null;

    public bool IsMounted(Segment segment) => SegmentToSensor.ContainsKey(segment);

    public void Note(string? note) => Notes.AddRange(note is null || Notes.Contains(note) ? [] : [note]);

    public void Mount(Segment segment, Vec3 left) => SegmentToSensor[segment] = Frame(segment, left);

    public Quat Frame(Segment segment, Vec3 left) =>
        Quat.FromAxes(left.Cross(Pose.Up(segment)), left, Pose.Up(segment));

    /// <summary>Sets a segment's heading from its parent's, and those below it from their joints.</summary>
    public void Hang(Segment segment, HeadingTrack? joint)
    {
        Headings[segment] = (Parent(segment) is { } parent ? Headings[parent] : HeadingTrack.Constant(0))
            + (joint ?? HeadingTrack.Constant(0));
        Body.Sensors.Keys.Where(child => Parent(child) == segment).ToList()
            .ForEach(child => Hang(child, Joints.GetValueOrDefault(child)?.Heading));
    }

    /// <summary>Turns the world of a segment, and of all that hangs from it.</summary>
    public void Turn(Segment segment, HeadingTrack turn)
    {
        Headings[segment] += turn;
        Body.Sensors.Keys.Where(child => Parent(child) == segment).ToList().ForEach(child => Turn(child, turn));
    }

    /// <summary>In the stand all segments face one way. Without one, they do so on average while they move.</summary>
    public Vec3? LeftAs(Segment[] guides, Segment segment)
    {
        int[] rows = FacingRows();
        IEnumerable<Vec3> lefts =
            from guide in guides
            from pair in InCommon(guide, rows).Zip(InCommon(segment, rows))
            select pair.Second.ToWorld.RotateBack((pair.First.ToWorld * SegmentToSensor[guide]).Rotate(Vec3.UnitY));
        Vec3 left = Vec3.Sum(lefts).Across(Pose.Up(segment));
        return left.Length > 0.1 * rows.Length ? left.Normalized() : null;
    }

    /// <summary>The turn that makes the second segment face as the first does, on average.</summary>
    public double ApartRad(Segment first, Segment second, int[] rows) => RelativeHeading.Between(
        Lefts(first, rows).Zip(Lefts(second, rows)).Where(pair => (pair.First + pair.Second).IsFinite));

    public IEnumerable<Vec3> Lefts(Segment segment, int[] rows) =>
        InCommon(segment, rows).Select(motion => (motion.ToWorld * SegmentToSensor[segment]).Rotate(Vec3.UnitY));

    public int[] FacingRows() => [.. Enumerable.Range(0, Body.TimeS.Length).Where(row =>
        Pose.HeldInTrial is not { } stand
            || (Body.TimeS[row] >= stand.InstantsS[0] && Body.TimeS[row] <= stand.InstantsS[^1]))];

    public RigidMotion[] InCommon(Segment segment, int[] rows) =>
        [.. rows.Select(row => Body.Sensors[segment].Motion[row].Headed(Headings[segment].At(Body.TimeS[row])))];
}
