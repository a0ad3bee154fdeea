using CsCheck;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Tests.Bodies;

public class UpperBodyTests
{
    private static readonly Segment Trunk = new(BodyPart.Trunk);

    public static TheoryData<string, double> Acts { get; } =
        new() { { "walk", 1.75 }, { "sit-to-stand", 1.75 }, { "reach", 1.2 }, { "lie-and-stand", 2.1 } };

    [Theory]
    [MemberData(nameof(Acts))]
    public void Joints_stay_connected_and_elbows_have_two_axes(string scenario, double heightM)
    {
        IBodyMotion motion = Scenarios.Create(scenario, new(75, heightM));
        var sizes = new Anthropometry(heightM);
        Gen.Double[0, 2 * motion.DurationS].Select(motion.At).Holds(state =>
        {
            foreach (Segment segment in UpperBody.Segments)
            {
                Vec3 jointM = state[segment.Parent()].PositionAt(sizes.JointInParentM(segment));
                Assert.InRange((jointM - state[segment].OriginWorldM).Length, 0, 1e-9);
            }

            foreach (Segment forearm in Recorded.Sides.Select(side => new Segment(BodyPart.Forearm, side)))
            {
                Vec3 hinge = state[forearm.Parent()].ToWorld.Rotate(Vec3.UnitY);
                Assert.Equal(0, hinge.Dot(state[forearm].ToWorld.Rotate(Vec3.UnitZ)), 1e-12);
                Assert.InRange(state.AnglesDeg(forearm).X, -1e-9, 150);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Acts))]
    public void Derivatives_agree_with_differences(string scenario, double heightM)
    {
        IBodyMotion motion = Scenarios.Create(scenario, new(75, heightM));
        Gen.Double[3, motion.DurationS].Holds(timeS =>
            KinematicsTests.AssertDerivatives(motion, timeS, UpperBody.Segments));
    }

    [Theory]
    [MemberData(nameof(Acts))]
    public void Nothing_jumps_between_moves_or_repeats(string scenario, double heightM)
    {
        var pass = Recorded.Of(scenario, 75, heightM);
        BodyState[] states =
        [
            .. pass.States,
            .. Enumerable.Range(pass.States.Length, 100).Select(i => pass.Motion.At(i * Recorded.StepS)),
        ];
        for (int i = 1; i < states.Length - 1; i++)
        {
            KinematicsTests.AssertSmooth(states[i - 1], states[i], states[i + 1], UpperBody.Segments);
        }
    }

    [Theory]
    [MemberData(nameof(Acts))]
    public void A_pass_begins_and_ends_at_rest_in_the_neutral_posture(string scenario, double heightM)
    {
        IBodyMotion motion = Scenarios.Create(scenario, new(75, heightM));
        foreach (BodyState state in new[] { -1, 2.999, motion.DurationS - 0.5 }.Select(motion.At))
        {
            Assert.All(UpperBody.Segments, segment =>
            {
                Assert.InRange(state.AnglesDeg(segment).Length, 0, 1e-9);
                Assert.InRange(state[segment].AccelAt(Vec3.UnitX).Length, 0, 1e-6);
            });
        }
    }

    /// <summary>One angle at a time is 90°, on a body that faces along x with y to its left.</summary>
    [Theory]
    [InlineData("trunk", 0, "up", 1, 0, 0)]
    [InlineData("trunk", 1, "up", 0, -1, 0)]
    [InlineData("head", 2, "front", 0, 1, 0)]
    [InlineData("upper_arm_l", 0, "down", 1, 0, 0)]
    [InlineData("upper_arm_l", 1, "down", 0, -1, 0)]
    [InlineData("upper_arm_r", 1, "down", 0, 1, 0)]
    [InlineData("upper_arm_r", 2, "front", 0, 1, 0)]
    [InlineData("forearm_r", 0, "down", 1, 0, 0)]
    [InlineData("forearm_l", 2, "front", 0, -1, 0)]
    [InlineData("forearm_r", 2, "front", 0, 1, 0)]
    [InlineData("hand_l", 0, "down", 1, 0, 0)]
    [InlineData("hand_r", 1, "down", 0, 1, 0)]
    public void A_positive_angle_moves_the_anatomical_way(string name, int angle, string end, int x, int y, int z)
    {
        Segment segment = Segment.FromName(name)!.Value;
        Vec3 anglesDeg = 89.99 * new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }[angle];
        SegmentState pelvis = default(SegmentState) with { ToWorld = Quat.Identity };
        SegmentState[] states = new UpperBody(new Held(segment.Part, anglesDeg), 0, 1).On(pelvis, Figure.Sizes);
        Quat toWorld = states[UpperBody.IndexOf(segment)].ToWorld;
        Vec3 pointing = toWorld.Rotate(end == "front" ? Vec3.UnitX : end == "up" ? Vec3.UnitZ : -Vec3.UnitZ);

        Assert.InRange((pointing - new Vec3(x, y, z)).Length, 0, 1e-3);
        Assert.InRange((Joints.AnglesDeg(segment, Quat.Identity, toWorld) - anglesDeg).Length, 0, 1e-6);
    }

    [Fact]
    public void In_walking_the_arms_and_trunk_go_against_the_legs_and_the_head_is_steadiest()
    {
        BodyState[] walking = Recorded.Of("walk").Between(7.5, 9.7);
        BodyState leftLegAhead = walking.MaxBy(state =>
            state.Leg(Side.Left).Hip.AnglesDeg.X - state.Leg(Side.Right).Hip.AnglesDeg.X)!;
        double[] elbowDeg = [.. walking.Select(state => state.AnglesDeg(new(BodyPart.Forearm, Side.Left)).X)];

        Assert.InRange(leftLegAhead.AnglesDeg(new(BodyPart.UpperArm, Side.Left)).X, -25, -10);
        Assert.InRange(leftLegAhead.AnglesDeg(new(BodyPart.UpperArm, Side.Right)).X, 10, 25);
        Assert.InRange(leftLegAhead.AnglesDeg(Trunk).Z, 6, 12);
        Assert.Equal(15, elbowDeg.Min(), tolerance: 1);
        Assert.Equal(45, elbowDeg.Max(), tolerance: 1);
        Assert.InRange(Turning(new(BodyPart.Head)), 0, Turning(Trunk) / 2);

        double Turning(Segment segment) => walking.Average(state => state[segment].RateWorldRadPerS.Length);
    }

    [Fact]
    public void Lie_and_stand_lies_face_up_and_then_stands_before_it_walks()
    {
        IBodyMotion motion = Scenarios.Create("lie-and-stand", Recorded.Typical);
        foreach (Segment segment in UpperBody.Segments.Concat(Recorded.Segments))
        {
            Assert.Equal(1, motion.At(2.9)[segment].ToWorld.Rotate(Vec3.UnitX).Z, 1e-12);
            Assert.InRange(motion.At(2.9)[segment].OriginWorldM.Z, 0.1, 0.2);
            Assert.Equal(1, motion.At(6.01)[segment].ToWorld.Rotate(Vec3.UnitZ).Z, 1e-12);
            Assert.Equal(motion.At(6.01)[segment], motion.At(8.99)[segment]);
            Vec3 walkingM = Recorded.Of("walk").Motion.At(10)[segment].OriginWorldM;
            Assert.InRange((motion.At(16)[segment].OriginWorldM - walkingM).Length, 0, 1e-9);
        }

        Assert.Equal(Vec3.Zero, motion.At(1).Ground(Side.Left).ForceWorldN);
    }

    [Fact]
    public void The_truth_has_the_angles_and_places_of_the_arms_but_no_loads()
    {
        var tables = Truth.Tables(Scenarios.Create("reach", Recorded.Typical), 5).ToDictionary(table => table.Name);

        // Two seconds into the gestures, the left arm is at the top of a curl with the palm up.
        Assert.Equal(125, tables[BodyTables.Angles]["elbow_flexion_l"][500], tolerance: 0.1);
        Assert.Equal(-70, tables[BodyTables.Angles]["forearm_pronation_l"][500], tolerance: 0.1);
        Assert.Equal((0.818 - 0.196 - 0.146) * 1.75, tables[BodyTables.Positions]["hand_r_z"][0], 1e-9);
        Assert.Equal(14 * 3, tables[BodyTables.Angles].Columns.Count);
        Assert.Equal(6 * 3, tables[BodyTables.Moments].Columns.Count);
    }

    /// <summary>Neutral but for one joint, on both sides.</summary>
    private sealed record Held(BodyPart Part, Vec3 AnglesDeg) : IMove
    {
        public double DurationS => 1;

        public Frame[] PoseAt(double timeS) => Figure.Squat(0);

        public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

        public UpperPosture PostureAt(double timeS)
        {
            Vec3 elbow = Of(BodyPart.Forearm), wrist = Of(BodyPart.Hand);
            var arm = new ArmPosture(Of(BodyPart.UpperArm), elbow.X, elbow.Z, wrist.X, wrist.Y);
            return new(Of(BodyPart.Trunk), Of(BodyPart.Head), arm, arm);
        }

        private Vec3 Of(BodyPart part) => part == Part ? AnglesDeg : Vec3.Zero;
    }
}
