using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using static Sinew.Motion.Tests.Alignment.WornWalk;

namespace Sinew.Motion.Tests.Alignment;

/// <summary>Chair rises without a single step, from sitting.</summary>
public class RiseTests
{
    private static readonly IBodyMotion Body = Scenarios.Create("sit-to-stand", new Wearer(72, 1.75));
    private static readonly ResultTable True = Truth.Tables(Body, 30)[0];
    private static readonly int Seated = Array.FindIndex(True["knee_flexion_l"].ToArray(), deg => deg > 99);
    private static readonly double SeatedS = True.TimeS[Seated];
    private static readonly double RisenS =
        True.TimeS[Array.FindIndex(True["knee_flexion_l"].ToArray(), Seated, deg => deg < 1)];

    public static TheoryData<string, int> Chains { get; } = new()
    {
        { "thigh_l shank_l", 1 },
        { "thigh_l shank_l", 2 },
        { "thigh_r shank_r", 3 },
        { "thigh_l shank_l foot_l", 4 },
        { "pelvis thigh_r shank_r", 5 },
        { "pelvis thigh_l", 6 },
    };

    [Theory]
    [MemberData(nameof(Chains))]
    public void Any_part_of_a_leg_tells_standing_from_sitting(string worn, int seed) =>
        AssertFlexions(Analyse(Rise(worn, SeatedS, SeatedS + 12, seed)), withinDeg: 5);

    [Theory]
    [MemberData(nameof(Chains))]
    public void Going_down_and_up_once_will_do_even_without_a_stand(string worn, int seed)
    {
        TrialAnalysis analysis = Analyse(Rise(worn, SeatedS - 1.6, RisenS + 0.2, seed));

        AssertFlexions(analysis, withinDeg: 5);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("never stood still"));
    }

    [Fact]
    public void A_pose_recording_that_begins_seated_gives_its_stand()
    {
        Trial trial = Rise("thigh_l shank_l", SeatedS, SeatedS + 12);
        Trial pose = Rise("thigh_l shank_l", SeatedS, RisenS + 2);

        AssertFlexions(TrialAnalysis.Of(trial, OrientationMethods.Default, pose: pose), withinDeg: 3);
    }

    [Fact]
    public void A_seated_pose_is_warned_of()
    {
        Trial trial = Rise("thigh_l shank_l", SeatedS, SeatedS + 12);
        Trial pose = Rise("thigh_l shank_l", SeatedS, SeatedS + 1.5);

        TrialAnalysis analysis = TrialAnalysis.Of(trial, OrientationMethods.Default, pose: pose);

        Assert.Contains(analysis.Summary.Notes, note => note.Contains("seems to sit"));
    }

    [Fact]
    public void A_thigh_without_a_side_has_hip_flexion()
    {
        Trial trial = Rise("pelvis thigh_l", SeatedS, SeatedS + 12);
        ImuTrack thigh = trial.Imus.Single(track => track.Name == "thigh_l");
        var sideless =
            new ImuTrack("thigh", thigh.TimeS) { GyroRadPerS = thigh.GyroRadPerS, AccelMps2 = thigh.AccelMps2 };

        ResultTable angles = Analyse(trial with { Imus = [.. trial.Imus.Except([thigh]), sideless] })["angles"];

        Assert.Equal(Analyse(trial)["angles"]["hip_flexion_l"][0], angles["hip_flexion"][0], 0.01);
    }

    [Fact]
    public void A_deep_lean_shows_a_trunk_without_legs_what_is_forward()
    {
        TrialAnalysis analysis = Analyse(Rise("pelvis trunk head", 0, RisenS + 2));

        AssertFlexions(analysis, withinDeg: 3);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("leant furthest"));
    }

    private static Trial Rise(string worn, double fromS, double toS, int seed = 1) => IdealTrial.Of(
        Body, Segment.All.Where(segment => worn.Split(' ').Contains(segment.Name)), Loosely, fromS, toS, seed);

    private static void AssertFlexions(TrialAnalysis analysis, double withinDeg) => Assert.All(
        analysis["angles"].Columns.Select(column => column.Name).Where(name => name.Contains("flexion")),
        name => Assert.InRange(Truth.RmsError(analysis["angles"], True, name), 0, withinDeg));
}
