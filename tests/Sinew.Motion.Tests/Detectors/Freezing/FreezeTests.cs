using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Freezing;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Motion.Tests.Geometry;
using Sinew.Validation.Detectors;

namespace Sinew.Motion.Tests.Detectors.Freezing;

public class FreezeTests
{
    private const double OnsetS = 10, ReleaseS = 16, TrialS = 24;

    [Fact]
    public void One_sample_is_not_a_count_of_no_freezes() =>
        Assert.Null(MadeUp.Detect(new FreezeKind(), MadeUp.Sensor("shank", 0, _ => MadeUp.Gravity)).Summary.Freezing);

    [Theory]
    [InlineData("shank_l", 100, DetectorRules.Sinew)]
    [InlineData("shank", 20, DetectorRules.Sinew)]
    [InlineData("foot_r", 100, DetectorRules.Sinew)]
    [InlineData("shank_r", 100, DetectorRules.Niazmand)]
    [InlineData("shank_r", 20, DetectorRules.Niazmand)]
    public void Trembling_is_announced_within_two_seconds_and_then_ended(string leg, double rateHz, DetectorRules rules)
    {
        Episode[] announced = Acted.Announced(new FreezeKind(), [Acted.Track(leg, TrialS, Freezing, rateHz)], rules);

        Assert.Equal([false, true], announced.Select(episode => episode.EndS.HasValue));
        Assert.Equal((Freeze.Label, leg), (announced[0].Label, announced[0].Sensor?.Name));
        Assert.InRange(announced[0].DetectedAtS, OnsetS, OnsetS + 2);
        Assert.Equal(OnsetS, announced[1].StartS, 1.01);
        Assert.Equal(ReleaseS, announced[1].EndS!.Value, 1.51);
    }

    [Theory]
    [InlineData(DetectorRules.Sinew)]
    [InlineData(DetectorRules.Niazmand)]
    public void Standing_walking_and_stopping_are_no_freeze(DetectorRules rules)
    {
        ImuTrack leg = Acted.Track("shank_l", 30, atS => atS is > 5 and < 20 ? Walking(atS) : Acted.Tilted(0));

        Assert.Empty(Acted.Announced(new FreezeKind(), [leg], rules));
    }

    [Fact]
    public void One_stamp_is_no_freeze() => Assert.Empty(
        Freezes(Acted.Track("shank_l", 15, atS => atS is > 8 and < 8.3 ? Trembling(atS, 10) : Acted.Tilted(0))));

    [Fact]
    public void A_leg_that_swings_widely_is_not_frozen_however_it_shakes() => Assert.Empty(Freezes(
        Acted.Track("shank_l", 15, atS => Trembling(atS, 20) + Vec3.UnitX * (10 * double.SinPi(2 * 1.4 * atS)))));

    [Fact]
    public void A_freeze_before_the_first_step_is_found() =>
        Assert.InRange(Assert.Single(Freezes(Acted.Track("shank_l", 6, atS => Trembling(atS)))).StartS, 0, 1);

    [Fact]
    public void Both_legs_make_one_freeze() => Assert.Single(
        Freezes(Acted.Track("shank_l", TrialS, Freezing), Acted.Track("shank_r", TrialS, atS => Freezing(atS - 0.5))));

    [Fact]
    public void A_lost_packet_does_not_split_a_freeze() => Assert.Single(
        Freezes(Acted.Track("shank_l", TrialS, atS => atS is > 13 and < 13.15 ? Vec3.NaN : Freezing(atS))));

    [Fact]
    public void A_freeze_ends_with_its_sensor()
    {
        ImuTrack leg = Acted.Track("shank_l", 14, Freezing), head = Acted.Track("head", TrialS, _ => Acted.Tilted(0));

        Assert.Equal(14, Assert.Single(Freezes(leg)).EndS!.Value, 0.02);
        Assert.Equal(14, Assert.Single(Freezes(leg, head)).EndS!.Value, 0.3);
    }

    [Fact]
    public void The_mounting_changes_nothing()
    {
        Episode expected = Assert.Single(Freezes(Acted.Track("shank_l", TrialS, Freezing)));

        QuatTests.AnyRotation.Holds(
            turn =>
            {
                ImuTrack leg = Acted.Track("shank_l", TrialS, atS => turn.Rotate(Freezing(atS)));
                Episode freeze = Assert.Single(Freezes(leg));
                Assert.Equal((expected.StartS, expected.EndS), (freeze.StartS, freeze.EndS));
            },
            cases: 10);
    }

    [Fact]
    public void The_time_frozen_is_a_share_of_the_time_heard()
    {
        ImuTrack leg = Acted.Track("shank_l", 100, atS => atS < TrialS ? Freezing(atS) : Vec3.NaN);
        var blank = new Summary("", "", "", 100, null, null, null, null, [], [], [], null!, [], []);

        FreezingSummary? figures = new DetectorStage([new FreezeKind()])
            .Run(new Trial("freeze") { Imus = [leg] }, pose: null, DetectorRules.Sinew).Summarise(blank).Freezing;

        Assert.Equal(1, figures?.Count);
        Assert.Equal(TrialS, figures!.WatchedS, 0.05);
        Assert.Equal(100 * (ReleaseS - OnsetS) / TrialS, figures.FrozenPercent, 3.0);
    }

    [Theory]
    [InlineData(0.3, 0, 0.03)]
    [InlineData(3, 0.66, 0.72)]
    [InlineData(5, 0.85, 0.9)]
    [InlineData(30, 0, 0.05)]
    public void The_band_has_butterworth_edges(double frequencyHz, double leastGain, double mostGain)
    {
        var band = new BandPass(3, 8);
        double[] sizes =
        [
            .. Enumerable.Range(0, 1000).Select(frame =>
                band.Next(new Vec3(double.SinPi(2 * frequencyHz * frame * AccelFrame.StepS), 0, 9.8)).Length),
        ];

        Assert.InRange(sizes[500..].Max(), leastGain, mostGain);
    }

    [Fact]
    public void Scoring_forgives_two_seconds_at_each_edge()
    {
        var trial = new FreezeTrial(
            new Trial("labels"), [new("no_freeze", 0, 10), new("freeze", 10, 16), new("no_freeze", 16, 22)]);
        Episode[] found = [new(Freeze.Label, 13, 14) { EndS = 18 }, new(Freeze.Label, 20, 20.5) { EndS = 21 }];

        var score = new FreezeScore([(trial, found)]);

        Assert.Equal((6 / 8.0, 18 / 20.0), (score.Sensitivity(), score.Specificity()));
        Assert.Equal((6 / 12.0, 18 / 24.0), (score.Sensitivity(strict: true), score.Specificity(strict: true)));
        Assert.Equal((3, 4), Assert.Single(score.Lags));
        Assert.Equal(3600 / 12.0, score.FalsePerHour);
    }

    [RealDataFact]
    public void Both_studies_are_met_with_the_same_settings()
    {
        static FreezeScore Score(string study) => new(FreezeTrial.In(RealData.PathOf("freezing"), $"{study}_*")
            .Select(each => (each, Episodes.In(each.Trial, new FreezeKind()))));

        (FreezeScore daphnet, FreezeScore stanford) = (Score("daphnet"), Score("stanford"));

        Assert.InRange(daphnet.Sensitivity(), 0.88, 1);
        Assert.InRange(daphnet.Specificity(), 0.93, 1);
        Assert.InRange(stanford.Sensitivity(), 0.5, 1);
        Assert.InRange(stanford.Specificity(), 0.9, 1);
    }

    [RealDataFact]
    public void Healthy_walking_is_hardly_ever_called_frozen() => Assert.All(
        "gait joints dynamics".Split(' ').Select(RealData.PathOf),
        folder => Assert.InRange(
            FreezeTable.FrozenShare([.. Episodes.TrialsWith(folder, "*", BodyPart.Shank, BodyPart.Foot)]), 0, 0.01));

    private static Episode[] Freezes(params ImuTrack[] tracks) =>
        [.. Acted.Announced(new FreezeKind(), tracks).Where(episode => episode.EndS is not null)];

    private static Vec3 Freezing(double atS) => atS is >= OnsetS and < ReleaseS ? Trembling(atS) : Walking(atS);

    private static Vec3 Trembling(double atS, double amplitudeMps2 = 4) =>
        Acted.Tilted(0) + new Vec3(0.6, 0, 0.8) * (amplitudeMps2 * double.SinPi(2 * 6 * atS));

    /// <summary>A stride a second, with a heel strike of 1.5 g.</summary>
    private static Vec3 Walking(double atS) =>
        Acted.Tilted(0, 1 + 1.5 * Math.Exp(-Math.Pow((atS % 1 - 0.5) / 0.03, 2)))
        + new Vec3(5 * double.SinPi(2 * atS), 0, 2 * double.CosPi(2 * atS) + 3 * double.SinPi(4 * atS));
}
