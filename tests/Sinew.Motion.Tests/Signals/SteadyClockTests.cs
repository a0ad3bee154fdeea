using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Signals;

public sealed class SteadyClockTests
{
    private const double StepS = 0.01;

    private readonly Random _random = new(1);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void Jitter_goes_and_lost_samples_stay_holes(double jitter)
    {
        double[] trueS = [.. Enumerable.Range(0, 3000).Where(row => row is not (700 or (> 1500 and < 1600)))
            .Select(row => 1.6e9 + row * StepS)];
        double[] stampsS = [.. trueS.Select(atS => atS + (2 * _random.NextDouble() - 1) * jitter * StepS)];

        Assert.Equal(trueS, SampleTimes.From(stampsS).TimeS, (a, b) => Math.Abs(a - b) < jitter * StepS / 5);
    }

    [Fact]
    public void Jitter_of_most_of_a_step_is_not_taken_for_holes()
    {
        double[] trueS = [.. Enumerable.Range(0, 20_000).Select(row => row * StepS)];
        double[] stampsS = [.. trueS.Select(atS => atS + (2 * _random.NextDouble() - 1) * 0.8 * StepS)];
        Timing.KeepFromFalling(stampsS);

        Assert.Equal(trueS[50..^50], SteadyClock.Of(stampsS)[50..^50], (a, b) => Math.Abs(a - b) < StepS / 5);
    }

    [Fact]
    public void Stamps_of_sampling_that_was_itself_uneven_are_kept()
    {
        double atS = 0;
        double[] stampsS =
            [.. Enumerable.Range(0, 3000).Select(_ => atS += StepS * (0.7 + 0.6 * _random.NextDouble()))];

        Assert.Same(stampsS, SampleTimes.From(stampsS).TimeS);
    }

    [Fact]
    public void A_row_that_was_written_twice_is_one_sample_and_a_packets_rows_are_many()
    {
        static double[] Steadied(double[] stampsS, int[] readings) => SampleTimes.Steadied(new Trial("")
        {
            Imus = [new("hand", stampsS) { AccelMps2 = [.. readings.Select(reading => Vec3.UnitZ * reading)] }],
        }).Imus[0].TimeS;

        Assert.Equal([0, 1, 2], Steadied([0, 1, 1, 2], [7, 8, 8, 9]));
        Assert.Equal([0, 0.5, 1, 1.5], Steadied([0, 0, 1, 1], [7, 8, 8, 8]));
    }
}
