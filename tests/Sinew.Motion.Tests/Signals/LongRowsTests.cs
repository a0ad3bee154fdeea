using CsCheck;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Signals;

/// <summary>The shortcuts that hours of rows take.</summary>
public class LongRowsTests
{
    [Fact]
    public void An_instant_is_found_as_by_looking_at_every_row()
    {
        Gen<double[]> steps = Gen.OneOfConst(0.0, 0.01, 0.01, 0.01, 0.3, 1e6).Array[0, 80];
        Gen.Select(steps, Gen.Int[0, 80], Gen.OneOfConst(-0.004, 0, 0.004, 1e7)).Holds(drawn =>
        {
            (double[] stepsS, int row, double offS) = drawn;
            double[] timeS = [.. stepsS.Select((_, end) => stepsS[..(end + 1)].Sum())];
            double atS = timeS.ElementAtOrDefault(row) + offS;
            Assert.Equal(timeS.Count(rowS => rowS < atS), Timing.FirstRowFrom(timeS, atS));
        });
    }

    [Fact]
    public void A_long_clock_has_the_step_that_most_of_it_has()
    {
        double[] timeS = [.. Enumerable.Range(0, 200_000).Select(row => row < 50_000 ? row * 0.02 : 500 + row * 0.01)];

        Assert.Equal(0.01, Timing.TypicalStepS(timeS), 1e-9);
    }

    [Fact]
    public void A_place_fifty_kilometres_out_is_kept_to_a_hundredth_of_a_millimetre()
    {
        double[] placesM = [double.NaN, .. Enumerable.Range(0, 5000).Select(row => 50_000 + row * 0.013_579)];

        PackedList<double> packed = new PackedNumbers(placesM.Length).Filled(row => placesM[row]);

        Assert.Equal(placesM, packed, (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void Zero_stays_exact_beside_large_values() =>
        Assert.Equal(0, new PackedNumbers(2).Filled(row => row == 0 ? 712.345_678 : 0)[1]);

    [Fact]
    public void Small_turns_are_as_exact_by_series_as_large_ones_by_sines() =>
        Gen.Select(Gen.Double[0, 0.3], Gen.Double[0, 1], Gen.Bool).Holds(drawn =>
        {
            (double angleRad, double fraction, bool isNegated) = drawn;
            Quat from = Quat.AboutX(1), to = from * Quat.AboutY(angleRad);
            to = isNegated ? new(-to.W, -to.X, -to.Y, -to.Z) : to;
            Quat exact = from * Quat.AboutY(fraction * angleRad);
            Assert.InRange((exact.Inverse * Quat.Slerp(from, to, fraction)).AngleRad, 0, 1e-12);
        });
}
