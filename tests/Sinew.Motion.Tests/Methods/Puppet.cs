using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Methods;

/// <summary>
/// Legs that go from one pose to the next, holding each for two seconds and moving for one. Their sensors are on any
/// way, know their tilt exactly, and unless they share a north each has a heading of its own.
/// </summary>
/// <param name="poses">Each gives every segment's orientation in the world.</param>
internal sealed class Puppet(int seed, params Func<Segment, Quat>[] poses)
{
    private const double StepS = 0.05, HoldS = 2, PoseS = 3;

    public static Segment LeftShank => new(BodyPart.Shank, Side.Left);

    public static Func<Segment, Quat> Standing { get; } = Whole(Quat.Identity);

    public static Func<Segment, Quat> OnTheBack { get; } = Whole(Quat.AboutY(Rad(-90)));

    /// <summary>The left knee is bent by 60°, and no other joint at all.</summary>
    public static Func<Segment, Quat> KneeBent { get; } = segment =>
        segment is { Side: Side.Left, Part: not BodyPart.Thigh } ? Quat.AboutY(Rad(60)) : Quat.Identity;

    public static Func<Segment, Quat> Seated { get; } =
        segment => segment.Part == BodyPart.Thigh ? Quat.AboutY(Rad(-85)) : Quat.Identity;

    public bool SharesNorth { get; init; }

    /// <summary>A sensor's error of heading, by its segment and the time.</summary>
    public Func<Segment, double, double> DriftRad { get; init; } = (_, _) => 0;

    public static double Rad(double degrees) => double.DegreesToRadians(degrees);

    public static Func<Segment, Quat> Whole(Quat toWorld) => _ => toWorld;

    public static Func<Segment, Quat> Facing(double turnDeg, Func<Segment, Quat> pose) =>
        segment => Quat.AboutZ(Rad(turnDeg)) * pose(segment);

    /// <summary>A joint's three angles while a pose is held.</summary>
    public static double[] AnglesDeg(ChainResult result, Segment lower, int pose)
    {
        ResultTable angles = result.Tables.First(table => table.Name == BodyTables.Angles);
        return [.. JointNames.Angles(lower).Select(name => angles[name][(int)((pose * PoseS + 1) / StepS)])];
    }

    /// <param name="isSelfCalibrated">Whether the study has the true mountings for its own alignment.</param>
    public ChainStudy Study(bool isSelfCalibrated = false)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)((poses.Length * PoseS - 1) / StepS)).Select(row => row * StepS)];
        var random = new Random(seed);
        double AnyRad() => random.NextDouble() * 2 * Math.PI;
        Dictionary<Segment, Mounting> mountings = Legs.WholeChain.ToDictionary(segment => segment, _ => new Mounting(
            Quat.AboutZ(AnyRad()) * Quat.AboutY(AnyRad()) * Quat.AboutX(AnyRad()),
            HeadingTrack.Constant(SharesNorth ? 0 : AnyRad())));
        var signals = new BodySignals(mountings.Select(worn => Sensor(worn.Key, worn.Value, timeS)), []);
        var known = new BodyAlignment(
            new NeutralStand(timeS[..20]), mountings, new Dictionary<Segment, LeverArms>(),
            new Dictionary<Segment, string>());
        return new ChainStudy(signals, timeS, null, new WearerDetails(), isSelfCalibrated ? known : null);
    }

    private OrientedSensor Sensor(Segment segment, Mounting mounting, double[] timeS)
    {
        Quat At(double atS)
        {
            int pose = (int)(atS / PoseS);
            Quat next = poses[Math.Min(pose + 1, poses.Length - 1)](segment);
            Quat toWorld = Quat.Slerp(poses[pose](segment), next, Math.Max(0, atS - pose * PoseS - HoldS));
            double headingRad = DriftRad(segment, atS) - mounting.Heading.At(atS);
            return Quat.AboutZ(headingRad) * toWorld * mounting.SegmentToSensor.Inverse;
        }

        var track = new ImuTrack(segment.Name, timeS)
        {
            GyroRadPerS = [.. timeS.Select(atS => (At(atS).Inverse * At(atS + StepS)).ToRotationVector() / StepS)],
            AccelMps2 = [.. timeS.Select(atS => At(atS).RotateBack(World.RestingForceMps2))],
            MagUt = SharesNorth ? [.. timeS.Select(atS => At(atS).RotateBack(Vec3.UnitY))] : null,
        };
        return new(track, new OrientationTrack([.. timeS.Select(At)], new SampleFlags[timeS.Length]));
    }
}
