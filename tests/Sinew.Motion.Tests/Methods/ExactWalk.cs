using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using SegmentState = Sinew.Simulator.Bodies.SegmentState;

namespace Sinew.Motion.Tests.Methods;

/// <summary>
/// The simulated walk, read by sensors whose only fault is a gyro bias, with their true mountings and lever arms. It
/// tries a method apart from the self-calibration that it borrows from.
/// </summary>
internal static class ExactWalk
{
    private const double DurationS = 12, HeightM = 1.75;

    private static readonly Anthropometry Sizes = new(HeightM);
    private static readonly IBodyMotion Body = Scenarios.Create("walk", new Wearer(72, HeightM));

    public static double[] TimeS { get; } = [.. Enumerable.Range(0, (int)DurationS * 100).Select(row => row / 100.0)];

    public static BodyState[] States { get; } = [.. TimeS.Select(Body.At)];

    public static ResultTable TrueAngles { get; } = Truth.Tables(Body, DurationS)[0];

    /// <param name="isHeard">By segment and time.</param>
    /// <param name="liftMps2">An upward acceleration of the whole body, by time.</param>
    public static ChainStudy Study(
        bool hasInsoles = false,
        double untilS = DurationS,
        Func<Segment, double, bool>? isHeard = null,
        Func<double, double>? liftMps2 = null)
    {
        double[] timeS = [.. TimeS.Where(atS => atS < untilS)];
        int[] HeardRows(Segment segment) =>
            [.. Enumerable.Range(0, timeS.Length).Where(row => isHeard?.Invoke(segment, timeS[row]) ?? true)];
        Segment[] worn = [.. Legs.WholeChain.Where(segment => HeardRows(segment).Length > 0)];
        var signals = new BodySignals(
            worn.Select(segment => Sensor(segment, HeardRows(segment), liftMps2 ?? (_ => 0))),
            hasInsoles ? [Insole(Side.Left), Insole(Side.Right)] : []);
        var alignment = new BodyAlignment(
            new NeutralStand(timeS[..100]),
            worn.ToDictionary(each => each, each => new Mounting(SegmentToSensor(each), HeadingTrack.Constant(0))),
            BodyTree.JointsAmong(worn).ToDictionary(
                lower => lower,
                lower => new LeverArms(PlaceM(lower.Parent()) - Sizes.JointInParentM(lower), PlaceM(lower))),
            new Dictionary<Segment, string>());
        return new ChainStudy(signals, timeS, null, new WearerDetails(HeightM: HeightM), alignment);
    }

    private static Quat SegmentToSensor(Segment segment) =>
        Quat.FromRotationVector(new Vec3((int)segment.Part, 1, (int)segment.Side));

    private static Vec3 PlaceM(Segment segment) => segment.Part switch
    {
        BodyPart.Pelvis => new(-0.1, 0, 0.08),
        BodyPart.Foot => new(0.07, 0, -0.01),
        _ => new(0.02, 0.06 * segment.Side.OutwardSign(), -0.22),
    };

    private static OrientedSensor Sensor(Segment segment, int[] rows, Func<double, double> liftMps2)
    {
        Quat ToWorld(int row) => States[row][segment].ToWorld * SegmentToSensor(segment).Inverse;
        Vec3[] Felt(Func<SegmentState, double, Vec3> inWorld) =>
            [.. rows.Select(row => ToWorld(row).RotateBack(inWorld(States[row][segment], TimeS[row])))];

        var track = new ImuTrack(segment.Name, [.. rows.Select(row => TimeS[row])])
        {
            GyroRadPerS = [.. Felt((state, _) => state.RateWorldRadPerS).Select(rate => rate + new Vec3(0.05, 0, 0))],
            AccelMps2 = Felt((state, atS) =>
                state.AccelAt(PlaceM(segment)) + World.RestingForceMps2 + Vec3.UnitZ * liftMps2(atS)),
            MagUt = Felt((_, _) => new Vec3(0, 20, -43)),
        };
        return new(track, new OrientationTrack([.. rows.Select(ToWorld)], new SampleFlags[rows.Length]));
    }

    private static InsoleTrack Insole(Side side) => new(side, Sizes.FootLengthM, TimeS, [.. States.Select(state =>
    {
        (SegmentState foot, GroundLoad load) = (state[new(BodyPart.Foot, side)], state.Ground(side));
        Vec3 onSoleM =
            foot.ToWorld.RotateBack(load.CentreOfPressureWorldM - foot.OriginWorldM) - Sizes.SolePointM(0, 0);
        return load.ForceWorldN.Z > 0 ? SoleLoad.At(load.ForceWorldN.Z, onSoleM.X, onSoleM.Y) : default;
    })]);
}
