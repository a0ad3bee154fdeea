using CsCheck;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Tests.Bodies;

public class KinematicsTests
{
    [Theory]
    [ClassData(typeof(Performances))]
    public void Joints_stay_connected_and_knees_are_hinges(string scenario, double massKg, double heightM)
    {
        var pass = Recorded.Of(scenario, massKg, heightM);
        foreach (BodyState state in pass.States)
        {
            foreach (Side side in Recorded.Sides)
            {
                Segment upper = Segment.Pelvis;
                foreach (Segment lower in Recorded.Segments.Where(segment => segment.Side == side))
                {
                    Vec3 jointM = state[upper].PositionAt(pass.Sizes.JointInParentM(lower));
                    Assert.InRange((jointM - state[lower].OriginWorldM).Length, 0, 1e-9);
                    upper = lower;
                }

                Vec3 kneeDeg = state.Leg(side).Knee.AnglesDeg;
                Assert.InRange(kneeDeg.X, -1e-9, 110);
                Assert.InRange(kneeDeg.Across(Vec3.UnitX).Length, 0, 1e-9);
            }
        }
    }

    [Theory]
    [ClassData(typeof(Performances))]
    public void No_sole_enters_the_ground(string scenario, double massKg, double heightM)
    {
        var pass = Recorded.Of(scenario, massKg, heightM);

        double lowestM = (
            from state in pass.States
            from side in Recorded.Sides
            from along in new[] { Sole.Heel, Sole.Forefoot }
            select pass.SoleM(state, side, along).Z).Min();

        Assert.InRange(lowestM, -1e-5, 1e-9);
    }

    [Theory]
    [ClassData(typeof(Performances))]
    public void A_loaded_foot_stays_put_at_its_centre_of_pressure(string scenario, double massKg, double heightM)
    {
        const double MomentS = 1e-5;
        var pass = Recorded.Of(scenario, massKg, heightM);
        for (int i = 0; i < pass.States.Length; i += 3)
        {
            BodyState now = pass.States[i], next = pass.Motion.At(i * Recorded.StepS + MomentS);
            foreach (Side side in Recorded.Sides.Where(side => now.Ground(side).ForceWorldN.Z > 0))
            {
                SegmentState foot = Recorded.Foot(now, side);
                Vec3 centreM = now.Ground(side).CentreOfPressureWorldM;
                Vec3 inFootM = foot.ToWorld.RotateBack(centreM - foot.OriginWorldM);
                double speedMps = (Recorded.Foot(next, side).PositionAt(inFootM) - centreM).Length / MomentS;

                Assert.InRange(speedMps, 0, 1e-5);
                Assert.Equal(0, foot.RateWorldRadPerS.Z, 1e-6);
            }
        }
    }

    [Theory]
    [ClassData(typeof(Performances))]
    public void Derivatives_agree_with_differences(string scenario, double massKg, double heightM)
    {
        IBodyMotion motion = Recorded.Of(scenario, massKg, heightM).Motion;
        Gen.Double[3, motion.DurationS].Holds(timeS => AssertDerivatives(motion, timeS, Recorded.Segments));
    }

    /// <summary>A jump in position or velocity would show here, however it fell between the samples.</summary>
    [Theory]
    [ClassData(typeof(Performances))]
    public void Sampled_derivatives_predict_the_poses_around_them(string scenario, double massKg, double heightM)
    {
        BodyState[] states = Recorded.Of(scenario, massKg, heightM).States;
        for (int i = 1; i < states.Length - 1; i++)
        {
            AssertSmooth(states[i - 1], states[i], states[i + 1], Recorded.Segments);
        }
    }

    [Fact]
    public void Acceleration_is_continuous_as_feet_leave_and_meet_the_ground()
    {
        var pass = Recorded.Of("walk");
        int[] changes = pass.Changes((before, after) => Loaded(before) != Loaded(after));

        Assert.NotEmpty(changes);
        foreach (int i in changes)
        {
            var (earlyS, lateS) = ((i - 1) * Recorded.StepS, i * Recorded.StepS);
            while (lateS - earlyS > 1e-6)
            {
                double middleS = (earlyS + lateS) / 2;
                bool changed = Loaded(pass.Motion.At(middleS)) == Loaded(pass.States[i]);
                (earlyS, lateS) = changed ? (earlyS, middleS) : (middleS, lateS);
            }

            BodyState before = pass.Motion.At(earlyS - 5e-5), after = pass.Motion.At(lateS + 5e-5);
            foreach (Segment segment in Recorded.Segments)
            {
                Vec3 jumpMps2 = after[segment].OriginAccelWorldMps2 - before[segment].OriginAccelWorldMps2;
                Assert.InRange(jumpMps2.Length, 0, 0.1);
            }
        }

        static bool Loaded(BodyState state) => state.Ground(Side.Left).ForceWorldN.Z > 0;
    }

    [Theory]
    [InlineData("walk")]
    [InlineData("sit-to-stand")]
    public void The_repeats_join_smoothly_and_stay_in_one_place(string scenario)
    {
        IBodyMotion motion = Recorded.Of(scenario).Motion;
        BodyState before = motion.At(motion.DurationS - 1), now = before;
        for (double timeS = motion.DurationS - 1; timeS < 2 * motion.DurationS + 2; timeS += Recorded.StepS)
        {
            BodyState after = motion.At(timeS);
            AssertSmooth(before, now, after, Recorded.Segments);
            (before, now) = (now, after);
        }

        Gen.Double[0, 1e6].Holds(timeS =>
            Assert.InRange(motion.At(timeS)[Segment.Pelvis].OriginWorldM.Length, 0.5, 10));
        Assert.Contains(
            Enumerable.Range(3600, 10), timeS => motion.At(timeS).Leg(Side.Left).Knee.AnglesDeg.X > 30);
    }

    [Theory]
    [ClassData(typeof(Performances))]
    public void Motion_stays_well_within_a_sensors_range(string scenario, double massKg, double heightM)
    {
        BodyState[] states = Recorded.Of(scenario, massKg, heightM).States;
        SegmentState[] all = [.. from state in states from segment in Recorded.Segments select state[segment]];

        Assert.InRange(all.Max(segment => segment.OriginAccelWorldMps2.Length), 0, 5 * World.GravityMps2);
        Assert.InRange(double.RadiansToDegrees(all.Max(segment => segment.RateWorldRadPerS.Length)), 0, 800);
    }

    internal static void AssertDerivatives(IBodyMotion motion, double timeS, IEnumerable<Segment> segments)
    {
        const double StepS = 2e-5;
        var pointM = new Vec3(0.05, -0.04, -0.1);
        BodyState before = motion.At(timeS - StepS), now = motion.At(timeS), after = motion.At(timeS + StepS);
        foreach (Segment segment in segments)
        {
            SegmentState a = before[segment], b = now[segment], c = after[segment];
            Vec3 accel = (a.PositionAt(pointM) - 2 * b.PositionAt(pointM) + c.PositionAt(pointM)) / (StepS * StepS);
            Vec3 rate = (c.ToWorld * a.ToWorld.Inverse).ToRotationVector() / (2 * StepS);
            Vec3 rateChange = (c.RateWorldRadPerS - a.RateWorldRadPerS) / (2 * StepS);

            Assert.InRange((accel - b.AccelAt(pointM)).Length, 0, 5e-4);
            Assert.InRange((rate - b.RateWorldRadPerS).Length, 0, 1e-4);
            Assert.InRange((rateChange - b.RateChangeWorldRadPerS2).Length, 0, 5e-3);
        }
    }

    internal static void AssertSmooth(BodyState before, BodyState now, BodyState after, IEnumerable<Segment> segments)
    {
        const double StepS = Recorded.StepS;
        foreach (Segment segment in segments)
        {
            SegmentState a = before[segment], b = now[segment], c = after[segment];

            // Numerov's and Simpson's rules. The margins are for the jerk, which steps as a foot leaves or lands.
            Vec3 accel = (a.OriginAccelWorldMps2 + 10 * b.OriginAccelWorldMps2 + c.OriginAccelWorldMps2) / 12;
            Vec3 rate = (a.RateWorldRadPerS + 4 * b.RateWorldRadPerS + c.RateWorldRadPerS) / 6;
            Vec3 bend = (a.OriginWorldM - 2 * b.OriginWorldM + c.OriginWorldM) / (StepS * StepS);
            Vec3 turn = (c.ToWorld * a.ToWorld.Inverse).ToRotationVector() / (2 * StepS);

            Assert.InRange((bend - accel).Length, 0, 1.5);
            Assert.InRange((turn - rate).Length, 0, 0.02);
        }
    }
}
