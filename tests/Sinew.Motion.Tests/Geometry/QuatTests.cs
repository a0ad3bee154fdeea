using CsCheck;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Tests.Geometry;

public class QuatTests
{
    internal static readonly Gen<Vec3> AnyVector = Gen.Double[-3, 3].Array[3].Select(v => new Vec3(v[0], v[1], v[2]));
    internal static readonly Gen<Quat> AnyRotation = AnyVector.Select(Quat.FromRotationVector);

    [Fact]
    public void A_quarter_turn_about_z_takes_x_to_y() =>
        Assert.InRange((Quat.AboutZ(Math.PI / 2).Rotate(Vec3.UnitX) - Vec3.UnitY).Length, 0, 1e-12);

    [Fact]
    public void A_product_applies_its_right_factor_first() =>
        Gen.Select(AnyRotation, AnyRotation, AnyVector).Holds(given =>
    {
        (Quat a, Quat b, Vec3 v) = given;
        Assert.InRange(((a * b).Rotate(v) - a.Rotate(b.Rotate(v))).Length, 0, 1e-12);
    });

    [Fact]
    public void A_rotation_is_found_again_from_its_axes_and_from_its_vector() => AnyRotation.Holds(q =>
    {
        Assert.InRange((q.Inverse * Quat.FromAxes(q.Rotate(Vec3.UnitX), q.Rotate(Vec3.UnitY), q.Rotate(Vec3.UnitZ)))
            .AngleRad, 0, 1e-9);
        Assert.InRange((q.Inverse * Quat.FromRotationVector(q.ToRotationVector())).AngleRad, 0, 1e-9);
    });

    [Fact]
    public void Interpolation_goes_the_short_way_at_a_steady_rate() =>
        Gen.Select(AnyRotation, AnyRotation, Gen.Double[0, 1]).Holds(given =>
    {
        (Quat a, Quat b, double fraction) = given;
        Assert.Equal(fraction * (a.Inverse * b).AngleRad, (a.Inverse * Quat.Slerp(a, b, fraction)).AngleRad, 1e-9);
    });
}
