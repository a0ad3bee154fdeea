using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Signals;

public class LowPassTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(10, 0.5)]
    [InlineData(40, 0)]
    public void A_wave_is_scaled_and_never_delayed(double frequencyHz, double gain)
    {
        double[] wave = [.. Enumerable.Range(0, 400).Select(row => Math.Sin(2 * Math.PI * frequencyHz * row * 0.01))];
        double[] smoothed = [.. wave];

        LowPass.BothWays(smoothed, cutoffHz: 10, stepS: 0.01);

        Assert.All(Enumerable.Range(100, 200), row => Assert.Equal(gain * wave[row], smoothed[row], 1e-3));
    }

    [Fact]
    public void Nothing_leaks_into_or_across_a_hole()
    {
        double[] values = [5, 5, 5, double.NaN, -1, -1];

        LowPass.BothWays(values, cutoffHz: 10, stepS: 0.01);

        Assert.Equal([5, 5, 5, double.NaN, -1, -1], values.Select(value => Math.Round(value, 9)));
    }
}
