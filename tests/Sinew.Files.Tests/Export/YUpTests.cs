using CsCheck;
using Sinew.Files.Export;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tests.Export;

public sealed class YUpTests
{
    private static readonly Gen<double> Degrees = Gen.OneOf(Gen.Double[-400, 400], Gen.OneOfConst(-90.0, 0, 90, 180));

    [Fact]
    public void The_angles_give_back_the_rotation_even_in_gimbal_lock() =>
        Gen.Select(Degrees, Degrees, Degrees, (z, x, y) => new Vec3(z, x, y)).Array[2].Holds(drawn =>
        {
            Quat ours = RotationOf(drawn[0]);

            Assert.InRange((RotationOf(YUp.ZxyDeg(ours, drawn[1])).Inverse * ours).AngleRad, 0, 1e-6);
        });

    [Fact]
    public void A_steady_tumble_gives_steady_angles()
    {
        Vec3 lastDeg = default;
        for (int step = 0; step < 500; step++)
        {
            Vec3 trueDeg = new Vec3(1.3, 0.7, -3) * step;
            lastDeg = YUp.ZxyDeg(RotationOf(trueDeg), lastDeg);
            Assert.InRange((lastDeg - trueDeg).Length, 0, 1e-6);
        }
    }

    // Z, X and Y are our -y, x and z.
    private static Quat RotationOf(Vec3 zxyDeg) => Quat.AboutY(-double.DegreesToRadians(zxyDeg.X))
        * Quat.AboutX(double.DegreesToRadians(zxyDeg.Y)) * Quat.AboutZ(double.DegreesToRadians(zxyDeg.Z));
}
