using CsCheck;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using Sinew.Simulator.Tests.Bodies;

namespace Sinew.Simulator.Tests.Sensing;

public class WornImuTests
{
    private static readonly Wearing Loose = new() { Wobbles = true };

    private static IBodyMotion Walk => Recorded.Of("walk").Motion;

    [Theory]
    [InlineData("pelvis")]
    [InlineData("thigh_l")]
    [InlineData("foot_r")]
    [InlineData("forearm_r")]
    public void The_readings_of_a_wobbling_slipping_sensor_integrate_to_its_pose(string name)
    {
        const double FromS = 7.5, StepS = 5e-4;
        const int Steps = 2400;
        WornImu imu = Worn(name, Loose with { Slip = new(Named(name), AtS: 7.8, new(0.2, -0.1, 0.5)) });
        var (placeM, toWorld) = (imu.StateAt(FromS).OriginWorldM, imu.StateAt(FromS).ToWorld);
        Vec3 speedMps = (imu.StateAt(FromS + 1e-5).OriginWorldM - imu.StateAt(FromS - 1e-5).OriginWorldM) / 2e-5;
        for (int step = 0; step < Steps; step++)
        {
            ImuSignal signal = imu.At(FromS + (step + 0.5) * StepS);
            Quat halfTurn = Quat.FromRotationVector(signal.GyroRadPerS * (StepS / 2));
            Vec3 gainMps = ((toWorld * halfTurn).Rotate(signal.AccelMps2) - World.RestingForceMps2) * StepS;
            placeM += (speedMps + gainMps / 2) * StepS;
            (speedMps, toWorld) = (speedMps + gainMps, toWorld * halfTurn * halfTurn);
        }

        SegmentState end = imu.StateAt(FromS + Steps * StepS);
        Assert.InRange((end.ToWorld.Inverse * toWorld).AngleRad, 0, 5e-5);
        Assert.InRange((end.OriginWorldM - placeM).Length, 0, 5e-4);
    }

    [Theory]
    [InlineData("pelvis", 1, 3)]
    [InlineData("thigh_l", 1.5, 5)]
    [InlineData("shank_r", 0.5, 2)]
    [InlineData("foot_l", 0.5, 2)]
    [InlineData("trunk", 0.5, 2)]
    [InlineData("upper_arm_r", 1, 3)]
    [InlineData("forearm_l", 0.5, 2)]
    public void Wobble_has_its_size_in_walking_and_none_in_the_stand(string name, double rmsDeg, double rmsMm)
    {
        WornImu firm = Worn(name, new()), loose = Worn(name, Loose);
        (double Deg, double Mm)[] walking = [.. Enumerable.Range(0, 109).Select(i => Apart(7.5 + 0.02 * i))];

        Assert.InRange(Math.Sqrt(walking.Average(apart => apart.Deg * apart.Deg)) / rmsDeg, 0.8, 1.2);
        Assert.InRange(Math.Sqrt(walking.Average(apart => apart.Mm * apart.Mm)) / rmsMm, 0.8, 1.2);
        Assert.All([Apart(1), Apart(Walk.DurationS - 0.1)], apart => Assert.Equal(0, apart.Deg + apart.Mm, 1e-9));

        (double Deg, double Mm) Apart(double timeS)
        {
            SegmentState a = firm.StateAt(timeS), b = loose.StateAt(timeS);
            double turnRad = (a.ToWorld.Inverse * b.ToWorld).AngleRad;
            return (double.RadiansToDegrees(turnRad), 1000 * (a.OriginWorldM - b.OriginWorldM).Length);
        }
    }

    [Fact]
    public void A_thigh_rings_after_its_heel_strike_and_not_before()
    {
        var pass = Recorded.Of("walk");
        double strikeS = Recorded.StepS * pass.Changes((before, after) =>
            before.Ground(Side.Left).ForceWorldN.Z == 0 && after.Ground(Side.Left).ForceWorldN.Z > 0)[3];
        WornImu firm = Worn("thigh_l", new()), loose = Worn("thigh_l", Loose);

        Assert.InRange(PeakMps2(strikeS - 0.12), 0, 2);
        Assert.InRange(PeakMps2(strikeS), 4, 20);

        double PeakMps2(double fromS) => Enumerable.Range(0, 50).Select(i => fromS + 0.002 * i).Max(timeS =>
            (loose.StateAt(timeS).OriginAccelWorldMps2 - firm.StateAt(timeS).OriginAccelWorldMps2).Length);
    }

    [Fact]
    public void A_twist_carries_one_sensor_round_its_limb()
    {
        var wearing = new Wearing { Slip = new(Named("thigh_l"), AtS: 1, Math.PI / 2 * Vec3.UnitZ) };
        WornImu imu = Worn("thigh_l", wearing);
        var (placeM, sensorToSegment) = imu.Mounting;
        SegmentState thigh = Walk.At(8)[Named("thigh_l")], after = imu.StateAt(8);

        Assert.Equal(Worn("thigh_l", new()).At(0.99), imu.At(0.99));
        Assert.Equal(Worn("thigh_r", new()).At(8), Worn("thigh_r", wearing).At(8));
        Assert.Equal(0, imu.At(1.31).GyroRadPerS.Length, 1e-9);
        Assert.Equal(0, (thigh.PositionAt(new(-placeM.Y, placeM.X, placeM.Z)) - after.OriginWorldM).Length, 1e-12);
        Quat expected = thigh.ToWorld * Quat.AboutZ(Math.PI / 2) * sensorToSegment;
        Assert.Equal(0, (expected.Inverse * after.ToWorld).AngleRad, 1e-12);
    }

    [Theory]
    [InlineData("foot_l", 20, 40, 0.1, 0.4)]
    [InlineData("foot_r", 20, 40, 0.1, 0.4)]
    [InlineData("pelvis", 3, 15, 0.01, 0.1)]
    public void A_bent_field_is_worst_near_the_floor_and_spares_not_the_first_stand(
        string name, double leastDeg, double mostDeg, double leastChange, double mostChange)
    {
        WornImu imu = Worn(name, new() { BendsField = true });
        Vec3[] fieldsUt =
        [
            .. from step in Enumerable.Range(0, 200)
               let timeS = 3 + 0.2 * step
               select imu.StateAt(timeS).ToWorld.Rotate(imu.At(timeS).MagUt),
        ];

        Assert.InRange(Math.Sqrt(fieldsUt.Average(field => Math.Pow(HeadingDeg(field), 2))), leastDeg, mostDeg);
        Assert.InRange(Math.Sqrt(fieldsUt.Average(field => Math.Pow(Change(field), 2))), leastChange, mostChange);
        Assert.InRange(Math.Abs(HeadingDeg(fieldsUt[0])), leastDeg, mostDeg);

        static double HeadingDeg(Vec3 fieldUt) => double.RadiansToDegrees(Math.Atan2(fieldUt.X, fieldUt.Y));

        static double Change(Vec3 fieldUt) => fieldUt.Length / MagneticField.EarthUt.Length - 1;
    }

    [Fact]
    public void The_indoor_field_has_neither_divergence_nor_curl() =>
        Gen.Select(Gen.Double[-20, 20], Gen.Double[-20, 20], Gen.Double[0, 2], (x, y, z) => new Vec3(x, y, z))
            .Holds(placeM =>
            {
                Vec3 x = Slope(Vec3.UnitX), y = Slope(Vec3.UnitY), z = Slope(Vec3.UnitZ);

                Assert.Equal(0, x.X + y.Y + z.Z, 1e-4);
                Assert.Equal(0, new Vec3(y.Z - z.Y, z.X - x.Z, x.Y - y.X).Length, 1e-4);

                Vec3 Slope(Vec3 along) =>
                    (MagneticField.IndoorsUt(placeM + 1e-5 * along) - MagneticField.IndoorsUt(placeM - 1e-5 * along))
                    / 2e-5;
            });

    private static Segment Named(string name) => Segment.FromName(name)!.Value;

    private static WornImu Worn(string name, Wearing wearing) => new(Walk, Named(name), new Random(4), wearing);
}
