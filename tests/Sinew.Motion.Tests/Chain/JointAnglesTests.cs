using CsCheck;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Tests.Geometry;

namespace Sinew.Motion.Tests.Chain;

public class JointAnglesTests
{
    [Fact]
    public void Cardan_angles_are_recovered_whichever_way_the_body_faces() =>
        Gen.Select(QuatTests.AnyRotation, Gen.Double[-170, 170], Gen.Double[-80, 80], Gen.Double[-170, 170])
            .Holds(given =>
        {
            (Quat upper, double y, double x, double z) = given;
            Quat lower = upper * Quat.AboutY(double.DegreesToRadians(y))
                * Quat.AboutX(double.DegreesToRadians(x)) * Quat.AboutZ(double.DegreesToRadians(z));

            Assert.InRange((JointAngles.InDegrees(new(BodyPart.Shank, Side.Right), upper, lower) - new Vec3(y, x, z))
                .Length, 0, 1e-6);
        });

    [Fact]
    public void Mirrored_motion_has_the_same_angles_on_the_other_side() => QuatTests.AnyRotation.Holds(right =>
    {
        Quat left = right with { X = -right.X, Z = -right.Z };

        Assert.All(Legs.Parts, part => Assert.InRange(
            (JointAngles.InDegrees(new(part, Side.Right), Quat.Identity, right) - JointAngles.InDegrees(
                new(part, Side.Left), Quat.Identity, left)).Length, 0, 1e-6));
    });

    [Fact]
    public void A_knee_raised_forward_flexes_the_hip_and_without_a_side_that_is_all_there_is_to_say()
    {
        Quat thigh = Quat.FromAxes(Vec3.UnitZ, Vec3.UnitY, -Vec3.UnitX);

        Vec3 anglesDeg = JointAngles.InDegrees(new(BodyPart.Thigh), Quat.Identity, thigh);

        Assert.Equal(new Vec3(90, double.NaN, double.NaN), anglesDeg with { X = Math.Round(anglesDeg.X, 6) });
    }
}
