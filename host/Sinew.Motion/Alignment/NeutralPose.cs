using MathNet.Numerics.Statistics;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>The pose that all angles are measured from.</summary>
/// <param name="SensorToWorld">Each sensor's orientation in it, in that sensor's own world.</param>
/// <param name="IsInTrial">Whether these are orientations of one instant of the trial itself.</param>
internal sealed record NeutralPose(NeutralStand Stand, IReadOnlyDictionary<Segment, Quat> SensorToWorld, bool IsInTrial)
{
    // Sitting, squatting or lying on a table leaves the limbs far shorter than they get in walking.
    private const double LeastShareOfReach = 0.85;

    // Among stands this nearly as tall as the tallest, the first is the one that the wearer meant.
    private const double SameShareOfReach = 0.97;
    private const double UprightShareOfRows = 0.15;

    // How far a standing thigh may be from where it is at the top of a rise, and from its mean in steps.
    private const double MostFromTopRad = 15 * Math.PI / 180;
    private const double MostFromStepsRad = 45 * Math.PI / 180;
    private const double SamePoseRad = 10 * Math.PI / 180;

    /// <summary>Whether it is from a recording of the pose alone, and not chosen by the joint centres.</summary>
    public bool IsGiven { get; private init; }

    /// <summary>When the trial itself holds this pose still, if it ever does.</summary>
    public NeutralStand? HeldInTrial { get; private init; }

    /// <summary>Why it may not be a stand at all.</summary>
    public string? Doubt { get; private init; }

    public Vec3 Up(Segment segment) => SensorToWorld[segment].RotateBack(Vec3.UnitZ);

    /// <summary>
    /// A still period is not always a stand. The neutral pose is the one in which the limbs reach furthest down, which
    /// the joint centres tell however the sensors are mounted.
    /// </summary>
    /// <param name="separate">A recording of the pose, whose most upright still period is taken in any case.</param>
    public static NeutralPose Find(
        BodySignals signals, double[] instantsS, CoarseBody body, IReadOnlyDictionary<Segment, JointFit> joints,
        BodySignals? separate)
    {
        var reach = new Reach(body, joints);
        NeutralPose assumed = reach.MostUpright();
        if (separate is not null)
        {
            NeutralPose given = Given(Stills(separate, separate.Instants()), reach, assumed);
            return given with { HeldInTrial = Array.Find(Stills(signals, instantsS), given.IsLike)?.Stand };
        }

        NeutralPose? stood = reach.Tallest(
            [.. Stills(signals, instantsS).Where(pose => reach.IsUpright(pose, assumed))], assumed);
        return stood is not null ? stood with { Doubt = assumed.Doubt }
            : body.Rises is null ? new StraightLegs(body, joints, assumed).Pose()
            : assumed;
    }

    /// <summary>An orientation with the mean tilt of some motions, and the heading of the first.</summary>
    public static Quat Level(RigidMotion[] motions)
    {
        Quat first = motions.FirstOrDefault(motion => motion.IsKnown, RigidMotion.Absent).ToWorld;
        Vec3 up = first.Rotate(Vec3.Sum(motions.Select(motion => motion.Up)).Normalized());
        Vec3 half = (up + Vec3.UnitZ).Normalized(), axis = up.Cross(half);
        return new Quat(up.Dot(half), axis.X, axis.Y, axis.Z) * first;
    }

    private double TiltRad(Segment segment, Vec3 up) => Vec3.AngleRad(up, Up(segment));

    private bool IsLike(NeutralPose other) => SensorToWorld.Keys.Intersect(other.SensorToWorld.Keys)
        .All(segment => TiltRad(segment, other.Up(segment)) < SamePoseRad);

    private static NeutralPose Given(NeutralPose[] stills, Reach reach, NeutralPose assumed)
    {
        NeutralPose[] standing = [.. stills.Where(pose => reach.HasThighsUpright(pose, assumed))];
        NeutralPose held = reach.Tallest(standing.Length > 0 ? standing : stills, assumed)
            ?? throw new InputException(
                "In the --pose recording the sensors are never still for a second; record it again.");
        string? doubt = standing.Length == 0 ? assumed.Doubt is null ? AlignmentNotes.PoseIsNoStand : null
            : standing.Length < stills.Length ? assumed.Doubt
            : null;
        return assumed with { SensorToWorld = held.SensorToWorld, IsGiven = true, Doubt = doubt };
    }

    private static NeutralPose[] Stills(BodySignals signals, double[] instantsS) =>
    [
        .. NeutralStand.Candidates(signals, instantsS)
            .Select(stand => new NeutralPose(stand, Held(signals, stand), IsInTrial: true) { HeldInTrial = stand }),
    ];

    private static Dictionary<Segment, Quat> Held(BodySignals signals, NeutralStand stand) => signals.Sensors
        .Select(sensor => (sensor.Key, ToWorld: stand.OrientationOf(sensor.Value)))
        .Where(sensor => sensor.ToWorld is not null)
        .ToDictionary(sensor => sensor.Key, sensor => sensor.ToWorld!.Value);

    /// <summary>How far the limbs reach down: the legs if there are any, and otherwise the arms.</summary>
    private sealed class Reach(CoarseBody body, IReadOnlyDictionary<Segment, JointFit> joints)
    {
        private readonly Segment[] _counted = joints.Keys.Any(BodyTree.IsInLeg)
            ? [.. joints.Keys.Where(BodyTree.IsInLeg)]
            : [.. joints.Keys.Where(child => child.Part >= BodyPart.UpperArm)];

        private readonly Dictionary<Segment, Vec3> _upInSteps = [];

        public bool IsUpright(NeutralPose still, NeutralPose assumed) => HasThighsUpright(still, assumed)
            && (body.Rises is not null || OfM(still, assumed) >= LeastShareOfReach * OfM(assumed, assumed));

        /// <summary>
        /// Reach alone may not show it: a sensor on the front of a thigh stays high in sitting. Without any reach, the
        /// rest of a stepping leg is held to the same.
        /// </summary>
        public bool HasThighsUpright(NeutralPose still, NeutralPose assumed) => !still.SensorToWorld.Keys
            .Where(body.Sensors.ContainsKey)
            .Where(own => own.Part == BodyPart.Thigh || (joints.Count == 0 && body.IsStepping && own.IsInLeg()))
            .Any(thigh => body.IsStepping
                ? still.TiltRad(thigh, UpInSteps(thigh)) > MostFromStepsRad
                : body.Rises is not null && still.TiltRad(thigh, assumed.Up(thigh)) > MostFromTopRad);

        public NeutralPose? Tallest(NeutralPose[] stills, NeutralPose assumed)
        {
            double mostM = stills.Select(still => OfM(still, assumed)).DefaultIfEmpty().Max();
            return stills.Where(still => !(mostM - OfM(still, assumed) > (1 - SameShareOfReach) * Math.Abs(mostM)))
                .MaxBy(still => still.SensorToWorld.Count);
        }

        /// <summary>
        /// Each limb at its own longest, as in mid-stance, and the rest as they are on average. In rises, all but the
        /// arms as they are at the top.
        /// </summary>
        public NeutralPose MostUpright()
        {
            int[] rows = body.IsEnough(body.Steps) ? body.Steps : [.. Enumerable.Range(0, body.TimeS.Length)];
            (int[] Rows, bool IsClear)? top = body.Rises?.Top(joints.GetValueOrDefault(body.Rises.Thigh));
            Dictionary<Segment, int[]> upright = body.Sensors.Keys.GroupBy(Limb)
                .Select(limb => (Limb: limb, Rows: (limb.Key.IsArm ? null : top?.Rows) ?? Upright([.. limb], rows)))
                .SelectMany(limb => limb.Limb, (limb, segment) => (segment, limb.Rows))
                .ToDictionary();
            int[] some = upright[_counted.FirstOrDefault(body.Sensors.Keys.First())];
            return new NeutralPose(
                new NeutralStand([.. some.Select(row => body.TimeS[row])]) { IsStill = false },
                upright.ToDictionary(each => each.Key, each => Level(body.MotionOf(each.Key, each.Value))),
                IsInTrial: false)
            {
                Doubt = top is { IsClear: false } ? AlignmentNotes.UnclearRises : null,
            };
        }

        private static (Side Side, bool IsLeg, bool IsArm) Limb(Segment segment) =>
            (segment.Side, segment.IsInLeg(), segment.Part >= BodyPart.UpperArm);

        private static int[] Highest(int[] rows, double share, Func<int, double> value)
        {
            double[] values = [.. rows.Select(value)];
            double least = values.Where(double.IsFinite).Quantile(1 - share);
            return double.IsNaN(least) ? rows : [.. rows.Where((_, index) => values[index] >= least)];
        }

        private Vec3 UpInSteps(Segment segment) => _upInSteps.TryGetValue(segment, out Vec3 up)
            ? up
            : _upInSteps[segment] = Vec3.Sum(body.Steps.Select(row => body.Sensors[segment].Motion[row].Up));

        private double OfM(NeutralPose pose, NeutralPose otherwise) =>
            OfM(_counted, segment => (pose.SensorToWorld.ContainsKey(segment) ? pose : otherwise).Up(segment));

        // The foot's own length is left out: it reaches furthest on tiptoe.
        private double OfM(Segment[] children, Func<Segment, Vec3> up) => children.Sum(child =>
            joints[child].Arms.UpperM.Dot(up(child.Parent()))
            - (child.Part == BodyPart.Foot ? 0 : joints[child].Arms.LowerM.Dot(up(child))));

        private int[] Upright(Segment[] limb, int[] rows)
        {
            Segment[] children = [.. limb.Where(child => child.Part >= BodyPart.Thigh && joints.ContainsKey(child))];
            double ReachM(int row) => OfM(children, segment => body.Sensors[segment].Motion[row].Up);
            if (limb[^1].Part != BodyPart.Foot)
            {
                return Highest(rows, UprightShareOfRows, ReachM);
            }

            int[] flat =
                Highest(rows, 2 * UprightShareOfRows, row => -body.Sensors[limb[^1]].Motion[row].RateRadPerS.Length);
            return Highest(flat, 0.5, ReachM);
        }
    }
}
