using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Motion.Transfers;
using Sinew.Validation.Transfers;

namespace Sinew.Motion.Tests.Transfers;

public class LoneSensorTests
{
    private static readonly string[] Sensors = ["thigh", "pelvis", "trunk"];

    [Theory]
    [InlineData(1.2, 3, true, 20)]
    [InlineData(1.2, 3, false, 200)]
    [InlineData(0.7, 0.3, true, 100)]
    [InlineData(3, 4, true, 50)]
    public void Any_pace_rate_and_mounting_gives_each_transfer(double moveS, double pauseS, bool seated, double rateHz)
    {
        var riser = new Riser(moveS, pauseS, Moves: 4, seated);
        Assert.All(Sensors, (sensor, seed) =>
        {
            FoundTransfer[] found = FoundTransfer.In(riser.Wearing(sensor, rateHz, seed));

            Assert.Equal(
                [seated, !seated, seated, !seated], found.Select(transfer => transfer.Kind == TransferTable.Rise));
            Assert.All(found, (transfer, move) =>
            {
                // The seat is left or met as the thigh begins to turn, or in the lower third of its turn.
                double done = (transfer.SeatS - riser.TurnStartS(move)) / moveS;
                Assert.InRange(transfer.Kind == TransferTable.Rise ? done : 1 - done, -0.1, 0.34);
                Assert.InRange(transfer.SeatS, transfer.StartS, transfer.EndS);
            });
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_thigh_tells_one_rise_from_one_sitting_down(bool seated)
    {
        Trial trial = new Riser(1.2, 0, Moves: 1, seated).Wearing("thigh");

        Assert.Equal(seated ? "sit_to_stand" : "stand_to_sit", Assert.Single(FoundTransfer.In(trial)).Kind);
    }

    [Fact]
    public void Five_rises_are_timed_as_a_test()
    {
        var riser = new Riser(MoveS: 0.9, PauseS: 0.4, Moves: 10);

        TransferSummary summary = Analysed(riser.Wearing("trunk")).Summary.Transfers!;

        FiveTimesTest test = Assert.Single(summary.FiveTimesTests);
        Assert.Equal(riser.TurnStartS(0) - 0.3, test.StartS, 0.1);
        Assert.Equal(riser.TurnStartS(8) + 0.9, test.StartS + test.ToStandingS, 0.2);
        Assert.Empty(summary.ThirtySecondTests);
    }

    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(1.0, 0)]
    public void A_short_hole_is_flagged_and_a_long_one_hides_the_rise(double holeS, int rises)
    {
        Trial whole = new Riser(1.4, 0, Moves: 1).Wearing("thigh");
        ImuTrack track = whole.Imus[0];
        T[] Kept<T>(IReadOnlyList<T> values) =>
            [.. values.Where((_, row) => track.TimeS[row] < 3.1 || track.TimeS[row] > 3.1 + holeS)];
        ImuTrack holed = new(track.Name, Kept(track.TimeS))
        {
            GyroRadPerS = Kept(track.GyroRadPerS!),
            AccelMps2 = Kept(track.AccelMps2!),
        };

        double[] flags = Analysed(whole with { Imus = [holed] }).List(TransferTable.Name)!["flags"];

        Assert.Equal(rises, flags.Length);
        Assert.All(flags, each => Assert.True(((SampleFlags)each).HasFlag(SampleFlags.Gap)));
    }

    [Fact]
    public void A_forearm_gives_none_and_says_why()
    {
        TrialAnalysis analysis = Analysed(new Riser(1.2, 0, Moves: 1).Wearing("forearm"));

        Assert.Null(analysis.Summary.Transfers);
        Assert.Contains(analysis.Summary.LeftOut, omission => omission.What == TransferTable.Name);
    }

    private static TrialAnalysis Analysed(Trial trial) => TrialAnalysis.Of(trial, OrientationMethods.Default);
}
