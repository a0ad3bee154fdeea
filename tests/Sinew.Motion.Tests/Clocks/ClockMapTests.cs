using CsCheck;
using Sinew.Motion.Clocks;

namespace Sinew.Motion.Tests.Clocks;

public class ClockMapTests
{
    [Fact]
    public void Offset_and_skew_are_found_under_30_ms_of_jitter_and_across_an_outage() =>
        Gen.Select(Gen.Int, Gen.Double[-1000, 1000], Gen.Double[-100e-6, 100e-6]).Holds(
            given =>
            {
                (int seed, double offsetS, double skew) = given;
                var random = new Random(seed);
                double Truth(double nodeS) => offsetS + nodeS * (1 + skew);
                double[] sentS =
                    [.. Enumerable.Range(0, 6000).Select(batch => batch * 0.03).Where(t => t is < 60 or > 120)];

                var map = new ClockMap(
                    sentS.Select(t => new ClockObservation(t, Truth(t) + 0.03 * random.NextDouble())), 1, 200e-6, 10);

                Assert.InRange(sentS.Max(t => Math.Abs(map.ToSeconds(t) - Truth(t))), 0, 0.001);
            },
            cases: 20);

    [Fact]
    public void A_chip_that_warms_up_by_a_percent_in_an_hour_is_followed()
    {
        double TakenS(double sample) => 0.0098 * sample * (1 + 0.005 * sample / 360_000);

        // The board looks every 30 ms, and so finds each third sample or so up to a period late.
        var map = new ClockMap(
            Enumerable.Range(0, 360_000).GroupBy(sample => Math.Ceiling(TakenS(sample) / 0.03))
                .Select(poll => new ClockObservation(poll.Last(), poll.Key * 0.03)),
            0.0098,
            0.03,
            pieceS: 10);

        Assert.InRange(
            Enumerable.Range(0, 3600).Max(step => Math.Abs(map.ToSeconds(step * 100) - TakenS(step * 100))), 0, 0.001);
    }

    [Fact]
    public void One_observation_gives_the_nominal_rate() =>
        Assert.Equal(7.02, new ClockMap([new ClockObservation(100, 7)], 0.01, 0.03, 10).ToSeconds(102), 1e-9);
}
