using CsCheck;
using Sinew.Core.Orientation;

namespace Sinew.Core.Tests.Orientation;

public class FloatMathTests
{
    [Fact]
    public void Sqrt_is_exact_to_float_precision_over_sixty_decades() =>
        Gen.Double[-29, 29].Select(exponent => (float)Math.Pow(10, exponent)).Holds(
            value => Assert.InRange(FloatMath.Sqrt(value) / Math.Sqrt(value), 1 - 3e-7, 1 + 3e-7), cases: 2000);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void Sqrt_is_zero_outside_its_range(float value) => Assert.Equal(0, FloatMath.Sqrt(value));

    [Fact]
    public void Atan2_agrees_with_the_library_all_round() =>
        Gen.Select(Gen.Double[-3.14, 3.14], Gen.Double[1e-6, 1e6]).Holds(point =>
        {
            (double angleRad, double radius) = point;
            float found = FloatMath.Atan2((float)(radius * Math.Sin(angleRad)), (float)(radius * Math.Cos(angleRad)));
            Assert.Equal(angleRad, found, 2e-5);
        });

    [Fact]
    public void Sin_agrees_with_the_library() =>
        Gen.Float[-1.5708f, 1.5708f].Holds(angleRad => Assert.Equal(Math.Sin(angleRad), FloatMath.Sin(angleRad), 3e-7));
}
