using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Tests.Bodies;

public class JointsTests
{
    private static readonly Skeleton Body = new(Recorded.Typical);

    [Theory]
    [InlineData(Side.Left, 1)]
    [InlineData(Side.Right, -1)]
    public void Angles_are_positive_in_the_clinical_sense(Side side, int outwardY)
    {
        // The thigh swings forward, then towards the midline, and then turns its front inwards.
        Quat thigh = Quat.AboutY(Rad(-30)) * Quat.AboutX(Rad(-10 * outwardY)) * Quat.AboutZ(Rad(-5 * outwardY));
        Vec3 knee = thigh.Rotate(-Vec3.UnitZ);
        Assert.True(knee.X > 0 && knee.Y * outwardY < 0);
        Quat shank = thigh * Quat.AboutY(Rad(50));
        Quat foot = shank * Quat.AboutY(Rad(-15)) * Quat.AboutX(Rad(-8 * outwardY));

        SegmentState[] segments = Standing();
        segments[Skeleton.Thigh(side)] = segments[Skeleton.Thigh(side)] with { ToWorld = thigh };
        segments[Skeleton.Shank(side)] = segments[Skeleton.Shank(side)] with { ToWorld = shank };
        segments[Skeleton.Foot(side)] = segments[Skeleton.Foot(side)] with { ToWorld = foot };
        LegTruth leg = Joints.Of(Body, segments, side, default);

        AssertNear(new Vec3(30, 10, 5), leg.Hip.AnglesDeg);
        AssertNear(new Vec3(50, 0, 0), leg.Knee.AnglesDeg);
        AssertNear(new Vec3(15, 8, 0), leg.Ankle.AnglesDeg);
    }

    [Theory]
    [InlineData(Side.Left, 1)]
    [InlineData(Side.Right, -1)]
    public void Moments_resist_what_the_ground_would_do(Side side, int outwardY)
    {
        // 500 N ahead of the leg and inside it would dorsiflex, extend the knee, flex the hip and adduct all three.
        // The free moment would turn the toes out.
        SegmentState[] segments = Standing();
        Vec3 centreM = segments[Skeleton.Foot(side)].OriginWorldM with { Z = 0 } + new Vec3(0.1, -0.02 * outwardY, 0);

        LegTruth hanging = Joints.Of(Body, segments, side, default);
        LegTruth loaded = Joints.Of(Body, segments, side, new(new Vec3(0, 0, 500), centreM, 3 * outwardY));

        AssertNear(new Vec3(-50, -10, 3), loaded.Ankle.MomentNm - hanging.Ankle.MomentNm);
        AssertNear(new Vec3(50, -10, 3), loaded.Knee.MomentNm - hanging.Knee.MomentNm);
        AssertNear(new Vec3(-50, -10, 3), loaded.Hip.MomentNm - hanging.Hip.MomentNm);
        AssertNear(new Vec3(0, 0, -500), loaded.Hip.ForceWorldN - hanging.Hip.ForceWorldN);
    }

    [Fact]
    public void A_hanging_leg_is_held_up_and_its_foot_kept_from_dropping()
    {
        const double WeightN = 75 * World.GravityMps2;

        LegTruth leg = Joints.Of(Body, Standing(), Side.Left, default);

        AssertNear(new Vec3(0, 0, (0.1416 + 0.0433 + 0.0137) * WeightN), leg.Hip.ForceWorldN);
        AssertNear(new Vec3(0.0137 * WeightN * (0.4415 - 0.22) * 0.266, 0, 0), leg.Ankle.MomentNm);
    }

    [Fact]
    public void Moments_lie_on_the_upper_segments_axes()
    {
        // With the thigh horizontal, the vertical is its x axis: a twist of the shank is then an adducting moment.
        SegmentState[] segments = Standing();
        int thigh = Skeleton.Thigh(Side.Right);
        segments[thigh] = segments[thigh] with { ToWorld = Quat.AboutY(Rad(-90)) };

        LegTruth hanging = Joints.Of(Body, segments, Side.Right, default);
        LegTruth twisted = Joints.Of(Body, segments, Side.Right, new(Vec3.Zero, Vec3.Zero, FreeMomentNm: -3));

        AssertNear(new Vec3(0, 3, 0), twisted.Knee.MomentNm - hanging.Knee.MomentNm);
    }

    private static SegmentState[] Standing() => new Stand(1).SegmentsAt(0);

    private static double Rad(double angleDeg) => double.DegreesToRadians(angleDeg);

    private static void AssertNear(Vec3 expected, Vec3 actual) =>
        Assert.True((expected - actual).Length < 1e-9, $"Expected {expected}, found {actual}.");
}
