using Sinew.Files.Text;

namespace Sinew.Cli.Tests.Analysing;

public class TremorFlagTests
{
    // A window of 2.56 s puts the transform's bins 0.39 Hz apart, and those of its autocorrelation half as far.
    [Theory]
    [InlineData("peaks", 5.3)]
    [InlineData("templates", 5.3)]
    [InlineData("fft", 14 / 2.56)]
    [InlineData("psd", 27 / 5.12)]
    public void Each_of_niazmands_estimators_can_be_chosen(string estimator, double expectedHz)
    {
        using var scratch = new ScratchFolder();
        IEnumerable<string> rows = Enumerable.Range(0, 800).Select(row =>
            FormattableString.Invariant($"{row / 100.0},0,0,{9.81 + 2 * Math.Sin(Math.Tau * 5.3 * row / 100)}"));
        string hand = scratch.Write("hand_r.csv", string.Join('\n', rows.Prepend("t,ax,ay,az")));

        Cli.Run("analyze", hand, "--detectors", "niazmand", "--frequency", estimator, "--out", scratch["out"]);

        NumberTable events = NumberTable.Read(scratch["out/events.csv"], keyColumn: "start");
        Assert.Equal(expectedHz, Assert.Single(events["frequency"]), 0.02);
    }
}
