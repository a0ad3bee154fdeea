using CsCheck;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static Sinew.Files.Tests.Export.Made;

namespace Sinew.Files.Tests.Export;

public sealed class ResamplingTests
{
    [Fact]
    public void What_a_slower_grid_cannot_hold_is_removed_and_the_rest_keeps_its_size_and_time() =>
        Gen.Select(Gen.Double[10, 80], Gen.Double[0, 1]).Holds(
            drawn =>
            {
                (double rateHz, double share) = drawn;
                double fastHz = double.Lerp(rateHz / 2, 49, share);
                double[] timeS = Clock(2000);
                EvenGrid grid = EvenGrid.Over([timeS], rateHz);

                double[] rows = new Resampler(timeS, grid)
                    .Values([.. timeS.Select(atS => Math.Sin(Math.Tau * atS) + Math.Sin(Math.Tau * fastHz * atS))]);

                Assert.All(
                    Enumerable.Range(grid.Count / 4, grid.Count / 2),
                    row => Assert.Equal(Math.Sin(Math.Tau * grid[row]), rows[row], 0.006));
            },
            cases: 40);

    [Theory]
    [InlineData(30)]
    [InlineData(250)]
    public void Rotations_stay_on_the_sphere_whatever_their_signs(double rateHz)
    {
        double[] timeS = [.. Clock(800).Where((_, row) => row % 50 != 7)];
        Quat[] flipping = [.. timeS.Select((atS, row) => Quat.AboutZ(5 * atS + Math.Tau * (row % 2)))];
        EvenGrid grid = EvenGrid.Over([timeS], rateHz);

        Quat[] rows = new Resampler(timeS, grid).Rotations(flipping);

        Assert.All(rows, (q, row) => Assert.Equal(Math.Cos(2.5 * grid[row]), q.W, 1e-3));
        Assert.All(rows, q => Assert.Equal(1, q.W * q.W + q.Z * q.Z, 1e-9));
    }

    [Fact]
    public void A_slower_channel_is_interpolated_between_its_own_readings()
    {
        double[] timeS = Clock(201);

        double[] rows = new Resampler(timeS, EvenGrid.Over([timeS]))
            .Values([.. timeS.Select((atS, row) => row % 20 == 0 ? atS : double.NaN)]);

        Assert.All(rows, (value, row) => Assert.Equal(timeS[row], value, 1e-9));
    }

    [Fact]
    public void The_rate_is_found_from_stamps_that_are_large_rounded_or_repeated()
    {
        double[] rounded = [.. Enumerable.Range(0, 600).Select(row => 1595933810.034 + Math.Round(row / 60.0, 3))];
        double[] packets = [.. Enumerable.Range(0, 600).Select(row => row / 4 * 0.02)];

        Assert.Equal(new EvenGrid(1595933810.034, 60, 600), EvenGrid.Over([rounded]));
        Assert.Equal(new EvenGrid(0, 200, 600), EvenGrid.Over([packets]));
    }

    [Fact]
    public void A_grid_out_of_all_proportion_is_refused()
    {
        Assert.Contains("stray", Assert.Throws<InputException>(() => EvenGrid.Over([[.. Clock(100), 3.2e7]])).Message);
        Assert.Contains("limit", Assert.Throws<InputException>(() => EvenGrid.Over([Clock(30_000)], 10_000)).Message);
    }
}
