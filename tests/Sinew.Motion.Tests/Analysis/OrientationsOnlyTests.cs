using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Motion.Tests.Alignment;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Motion.Tests.Analysis;

public sealed class OrientationsOnlyTests
{
    private static readonly Wearing WithNorth = new() { Wobbles = true };
    private static readonly Trial Full = WornWalk.Record(15, wearing: WithNorth) with { Wearer = SimulatedTrial.Known };
    private static readonly Trial Bare = Stripping.ToOrientations(Full);

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_walk_gives_all_its_angles_and_says_whether_the_headings_agree(int? resetsSeed)
    {
        TrialAnalysis analysis = WornWalk.Analyse(Stripping.ToOrientations(Full, resetsSeed));

        WornWalk.AssertWithin(analysis, flexionDeg: 3, otherDeg: 5);
        Assert.Equal(resetsSeed is not null, analysis.Summary.Notes.Any(note => note.Contains("not share a heading")));
        Assert.Equal("device", analysis.Summary.Filter);
    }

    [Fact]
    public void Steps_and_travel_are_given_but_nothing_that_needs_an_acceleration()
    {
        (TrialAnalysis full, TrialAnalysis bare) = (WornWalk.Analyse(Full), WornWalk.Analyse(Bare));
        double TravelM(TrialAnalysis analysis) => double.Hypot(
            analysis[BodyTables.Positions]["pelvis_x"][^1], analysis[BodyTables.Positions]["pelvis_y"][^1]);

        Assert.InRange(TravelM(bare) / TravelM(full), 0.93, 1.07);
        Assert.InRange(bare.Summary.Gait!.SteadyStrides - full.Summary.Gait!.SteadyStrides, -1, 1);
        Assert.All(
            ["stride length", "transfers", "events"],
            what => Assert.Contains(bare.Summary.LeftOut, left => left.What == what && left.Why.Contains("acceler")));
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(128, 1.6e9)]
    [InlineData(60, -7)]
    public void Rate_clock_signs_and_lost_rows_do_not_matter(double rateHz, double startS)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)(14.9 * rateHz)).Select(row => row / rateHz)];
        Quat At(IReadOnlyList<Quat> own, double atS, int row) => row % 211 == 210 ? Quat.NaN
            : Quat.Slerp(own[(int)(atS * 100)], own[(int)(atS * 100) + 1], atS * 100 % 1)
                * new Quat(row % 3 == 0 ? -1 : 1, 0, 0, 0);
        ImuTrack Resampled(ImuTrack track) => new(track.Name, [.. timeS.Select(atS => atS + startS)])
        {
            DeviceOrientation = [.. timeS.Select((atS, row) => At(track.DeviceOrientation!, atS, row))],
        };

        ResultTable angles = WornWalk.Analyse(Bare with { Imus = [.. Bare.Imus.Select(Resampled)] })[BodyTables.Angles];

        Assert.True(double.IsNaN(angles["knee_flexion_l"][210]));
        Assert.All(SimulatedTrial.Flexions, name =>
            Assert.InRange(Truth.RmsError(angles with { TimeS = timeS }, WornWalk.TrueAngles, name), 0, 3));
    }

    [Theory]
    [InlineData("pelvis")]
    [InlineData("shank")]
    [InlineData("_l")]
    public void Some_sensors_may_have_all_their_readings(string stripped) => WornWalk.AssertWithin(
        WornWalk.Analyse(Full with
        {
            Imus = [.. Full.Imus.Select(
                track => track.Name.Contains(stripped) ? Stripping.ToOrientations(track, headingRad: 2) : track)],
        }),
        flexionDeg: 3,
        otherDeg: 5);

    [Fact]
    public void An_accelerometer_beside_the_orientations_shows_the_joint_centres()
    {
        ImuTrack[] tracks = [.. Bare.Imus.Zip(Full.Imus, (bare, full) => bare with { AccelMps2 = full.AccelMps2 })];

        TrialAnalysis analysis = WornWalk.Analyse(Bare with { Imus = tracks, Wearer = new() });

        WornWalk.AssertWithin(analysis, flexionDeg: 3, otherDeg: 5);
        Assert.InRange(analysis.Summary.HeightM!.Value, 1.65, 1.85);
        Assert.DoesNotContain(analysis.Summary.Notes, note => note.Contains("does not point up"));
    }

    [Fact]
    public void A_pose_gives_the_zero_of_a_walk_without_a_stand()
    {
        Trial Between(double fromS, double toS) =>
            Stripping.ToOrientations(WornWalk.Record(toS, wearing: WithNorth, fromS: fromS));

        WornWalk.AssertWithin(
            TrialAnalysis.Of(Between(5, 15), OrientationMethods.Default, pose: Between(0, 2.5)), 3, otherDeg: 8);
    }

    [Theory]
    [InlineData("pelvis thigh_l shank_l foot_l", null)]
    [InlineData("pelvis thigh_l shank_l foot_l", 1)]
    [InlineData("thigh_l shank_l", null)]
    public void Rises_from_sitting_give_angles_and_no_strides(string worn, int? resetsSeed)
    {
        IBodyMotion body = Scenarios.Create("sit-to-stand", new Wearer(72, 1.75));
        ResultTable truth = Truth.Tables(body, 30)[0];
        double seatedS = truth.TimeS[Array.FindIndex(truth["knee_flexion_l"].ToArray(), deg => deg > 99)];
        Segment[] segments = [.. Legs.WholeChain.Where(segment => worn.Contains(segment.Name))];
        Trial rises = IdealTrial.Of(body, segments, WithNorth, seatedS, seatedS + 12, seed: 1);

        TrialAnalysis analysis = WornWalk.Analyse(Stripping.ToOrientations(rises, resetsSeed));

        ResultTable angles = analysis[BodyTables.Angles];
        string[] flexions = [.. SimulatedTrial.Flexions.Intersect(angles.Columns.Select(column => column.Name))];
        Assert.Equal(segments.Length - 1, flexions.Length);
        Assert.All(flexions, name => Assert.InRange(Truth.RmsError(angles, truth, name), 0, 5));
        Assert.Null(analysis.Summary.Gait);
    }

    [Fact]
    public void A_second_of_standing_gives_angles_on_a_stated_assumption()
    {
        // Everyone faces along x. The pelvis's z points back, and the thigh swings forward by 3° under it.
        double[] timeS = [.. Enumerable.Range(0, 100).Select(row => 417 + row / 100.0)];
        ImuTrack Track(string name, Func<double, Quat> toWorld) =>
            new(name, timeS) { DeviceOrientation = [.. timeS.Select(atS => toWorld(atS - 417))] };
        ImuTrack[] tracks =
        [
            Track("pelvis", _ => Quat.AboutY(-Math.PI / 2)),
            Track("thigh_r", atS => Quat.AboutY(double.DegreesToRadians(-3 * atS)) * Quat.AboutX(1)),
        ];

        TrialAnalysis analysis = WornWalk.Analyse(Bare with { Imus = tracks });

        double[] flexionDeg = [.. analysis[BodyTables.Angles]["hip_flexion_r"]];
        Assert.Equal(2.97, flexionDeg[^1] - flexionDeg[0], 0.01);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("on pelvis points backwards"));
    }

    [Fact]
    public void The_device_filter_takes_the_orientations_or_refuses()
    {
        ImuTrack[] both = [.. Full.Imus.Zip(Bare.Imus, (full, bare) => full with
        {
            DeviceOrientation = [.. bare.DeviceOrientation!.Select((own, row) => row == 900 ? Quat.NaN : own)],
        })];
        Trial without = Full with { Imus = [.. Full.Imus.Select(track => track with { DeviceOrientation = null })] };

        TrialAnalysis analysis = TrialAnalysis.Of(Full with { Imus = both }, OrientationMethods.Device);

        WornWalk.AssertWithin(analysis, flexionDeg: 3, otherDeg: 5);
        Assert.True(double.IsNaN(analysis[BodyTables.Angles]["knee_flexion_l"][900]));
        var refusal = Assert.Throws<InputException>(() => TrialAnalysis.Of(without, OrientationMethods.Device));
        Assert.Contains("has none", refusal.Message);
    }
}
