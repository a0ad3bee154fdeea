using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;

namespace Sinew.Motion.Tests.Chain;

public sealed class InstantsTests
{
    [Theory]
    [InlineData(0.02, 100)]
    [InlineData(1, 8)]
    public void Only_a_long_trial_of_sparse_samples_gets_a_coarser_grid(double stepS, int expectedHz)
    {
        const int Rows = 36_000;
        PlateTrack Plate(Side side, double startS) =>
            new(side, [.. Enumerable.Range(0, Rows).Select(row => startS + row * stepS)], new PlateLoad[Rows]);

        double[] instantsS = new BodySignals([], [], [Plate(Side.Left, 0), Plate(Side.Right, 0.005)]).Instants();

        Assert.Equal(1.0 / expectedHz, instantsS[1], 1e-12);
        Assert.Equal(Rows * stepS * expectedHz, instantsS.Length, (double)expectedHz);
    }
}
