using Sinew.Motion.Analysis;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Motion.Tests.Alignment;

namespace Sinew.Motion.Tests.Analysis;

/// <summary>A library user's trial, which no reader has checked or counted.</summary>
public class OwnArraysTests
{
    private static readonly Vec3 Up = new(0, 9.81, 0);

    private static readonly ImuTrack Still = new("thigh_l", [0, 0.01, 0.02])
    {
        GyroRadPerS = new Vec3[3],
        AccelMps2 = [Up, Up, Up],
    };

    [Fact]
    public void Tracks_alone_give_what_a_read_trial_does_with_the_methods_chosen()
    {
        Trial read = WornWalk.Record(9);
        var options = new AnalysisOptions
        {
            Filter = OrientationMethods.All.First(filter => filter.Name == "node"),
            Method = ChainMethods.All.First(method => method.Name == "seel"),
        };

        TrialAnalysis own = TrialAnalysis.Of(new Trial("own") { Imus = read.Imus, Wearer = read.Wearer }, options);

        TrialAnalysis usual = TrialAnalysis.Of(read.Lean(options.Filter, true), options.Filter, options.Method);
        Assert.Equal(("node", "seel"), (own.Summary.Filter, own.Summary.Method));
        Assert.Equal(9, own.Summary.DurationS, 0.1);
        Assert.Equal(usual.Summary.Sensors, own.Summary.Sensors);
        Assert.Equal(usual["angles"]["knee_flexion_l"], own["angles"]["knee_flexion_l"]);
    }

    [Fact]
    public void Each_filter_orients_a_lone_track() => Assert.All(OrientationMethods.All, filter =>
        Assert.Equal(9.81, filter.Orient(Still).SensorToWorld[^1].Rotate(Up).Z, 0.01));

    [Fact]
    public void What_is_put_together_wrongly_is_refused_with_the_reason()
    {
        static string Refusal(Trial trial) => Assert.Throws<InputException>(() => TrialAnalysis.Of(trial)).Message;
        static Trial Of(params ImuTrack[] tracks) => new("own") { Imus = tracks };

        Assert.Contains("3 times but 1 readings", Refusal(Of(Still with { AccelMps2 = [Up] })));
        Assert.Contains("0.01 at index 2", Refusal(Of(Still with { TimeS = [0, 0.02, 0.01] })));
        Assert.Contains("two tracks named thigh_l", Refusal(Of(Still, Still with { Name = "Thigh_L" })));
        Assert.Contains("metres", Refusal(Of(Still) with { Wearer = new(HeightM: 175) }));
        Assert.Contains("no samples", Refusal(Of()));
        Assert.Throws<InputException>(() => OrientationMethods.Default.Orient(Still with { MagUt = [] }));
    }
}
