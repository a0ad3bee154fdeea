using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Gait;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Sensing;
using static Sinew.Motion.Tests.Gait.Walker;

namespace Sinew.Motion.Tests.Gait;

public class GaitStageTests
{
    // The scenario's steps: left 0.58 m in 0.63 s, and right 0.50 m in 0.54 s.
    private const double StepLengthAsymmetry = 100 * 0.08 / 0.54, StepTimeAsymmetry = 100 * 0.09 / 0.585;

    private static readonly Lazy<TrialAnalysis> Whole = new(() => Wearing("").OnPlates().Analyse());

    [Fact]
    public void The_whole_chain_recovers_a_planted_limp()
    {
        IReadOnlyDictionary<string, GaitParameter> found = Whole.Value.Summary.Gait!.Parameters;
        ListTable strides = Whole.Value.List("strides")!;

        Assert.Equal(StepLengthAsymmetry, found["step_length"].AsymmetryPercent!.Value, 4.0);
        Assert.Equal(StepTimeAsymmetry, found["step_time"].AsymmetryPercent!.Value, 1.5);
        Assert.Equal(0.655 / 0.745, found["limp_index"].Left!.Mean, 0.02);
        Assert.Equal(0, found["length"].AsymmetryPercent!.Value, 3.0);
        Assert.Equal(TrueStrides.Words("foot"), strides.Words("foot"));
        Assert.All(["toe_off", "initial_contact"], column => AssertWithin(strides.Errors(column), 0.025));
        Assert.All(["length", "step_length", "step_width"], column => AssertWithin(strides.Errors(column), 0.04));
        AssertWithin(strides.Errors("chain_length", "length"), 0.04);
    }

    [Fact]
    public void The_start_the_turn_and_the_stop_are_listed_and_marked()
    {
        string?[] kinds = Whole.Value.List("strides")!.Words("kind");

        Assert.Equal(
            ["first", "changing", "steady", "turn", "steady", "last"],
            kinds.Where((kind, row) => row == 0 || kind != kinds[row - 1]));
        Assert.Equal(180, Assert.Single(Whole.Value.Summary.Gait!.Turns!).AngleDeg, 5.0);
    }

    [Fact]
    public void Each_side_has_its_own_cycle_which_begins_at_its_contact()
    {
        ListTable cycles = Whole.Value.List("cycles")!;

        Assert.Equal(Enumerable.Range(0, 101).Select(percent => (double)percent), cycles["percent"]);
        Assert.All("lr", side =>
        {
            Assert.InRange(cycles[$"forces_ground_force_z_{side}_mean"][30], 500, 900);
            Assert.Equal(0, cycles[$"forces_ground_force_z_{side}_mean"][80]);
            Assert.InRange(cycles[$"angles_knee_flexion_{side}_mean"][72], 40, 65);
            Assert.InRange(cycles[$"angles_knee_flexion_{side}_sd"][72], 0, 3);
            Assert.InRange(cycles[$"moments_ankle_dorsiflexion_{side}_mean"][45], -150, -50);
        });
    }

    [Theory]
    [InlineData("foot", 3)]
    [InlineData("shank", 4)]
    public void Two_sensors_mounted_anyhow_see_the_limp_and_the_turn(string part, double withinPercent)
    {
        GaitSummary gait = Wearing(part).Remounted(seed: 3).Analyse().Summary.Gait!;

        Assert.InRange(gait.Strides, TrueStrides.RowCount - 2, TrueStrides.RowCount);
        Assert.Equal(StepTimeAsymmetry, gait.Parameters["step_time"].AsymmetryPercent!.Value, withinPercent);
        Assert.Equal(1.08, gait.Parameters["length"].Left!.Mean, 0.05);
        Assert.Equal(180, Assert.Single(gait.Turns!).AngleDeg, 15.0);
    }

    [Fact]
    public void One_foot_needs_neither_a_side_nor_a_stand()
    {
        ImuTrack foot = Rows(Wearing("foot_l").Imus[0], atS => atS is > 8 and < 22) with { Name = "foot" };

        TrialAnalysis analysis = (Wearing() with { Imus = [foot] }).Analyse();

        Assert.Equal(1.17, analysis.Summary.Gait!.Parameters["cycle_time"].Unsided!.Mean, 0.02);
        AssertWithin([.. analysis.List("strides")!.Errors("length").Where(double.IsFinite)], 0.05);
        Assert.Contains(analysis.Summary.LeftOut, omitted => omitted.Why.Contains("a left and a right leg"));
    }

    [Fact]
    public void A_hole_in_the_data_is_not_taken_for_a_long_stride()
    {
        ImuTrack foot = Rows(Wearing("foot_l").Imus[0], atS => atS is < 8.5 or > 9.7);

        ListTable strides = (Wearing() with { Imus = [foot] }).Analyse().List("strides")!;

        Assert.InRange(strides["cycle_time"].Where(double.IsFinite).Max(), 1, 1.25);
        Assert.InRange(strides["length"].Where(double.IsFinite).Max(), 1, 1.2);
    }

    [Fact]
    public void A_very_slow_walk_has_cycles()
    {
        ImuTrack foot = new Footfalls(StrideM: 0.9, SwingS: 0.8, RestS: 2.6).Record();

        GaitSummary gait = (Wearing() with { Imus = [foot] }).Analyse().Summary.Gait!;

        Assert.Equal(0.9 / 3.4, gait.Parameters["speed"].Unsided!.Mean, 0.02);
    }

    [Theory]
    [InlineData(0.7, 1.9, 1)]
    [InlineData(0.7, 2.5, 2)]
    [InlineData(2.5, 3, 1)]
    [InlineData(2.5, 4.5, 2)]
    [InlineData(6, 6, 6)]
    public void A_stand_is_long_for_the_pace_around_it(double stanceS, double middleStanceS, int walks)
    {
        Swing[] swings = [.. Enumerable.Range(0, 6)
            .Select(index => index * (stanceS + 0.5) + (index < 3 ? 0 : middleStanceS - stanceS))
            .Select(atS => new Swing(atS, atS + 0.5, ""))];

        Assert.Equal(walks, Walking.BetweenStands(swings, swing => swing).Count());
    }

    [Fact]
    public void A_path_is_solved_once()
    {
        ImuTrack foot = new Footfalls { Count = 2 }.Record();
        var signals = new BodySignals([new OrientedSensor(foot, OrientationMethods.Default.Estimate(foot))], []);

        Assert.Same(Assert.IsType<FootPath>(signals.PathOf(new(BodyPart.Foot))), signals.PathOf(new(BodyPart.Foot)));
    }

    [Fact]
    public void Plates_alone_give_times_and_own_up_to_missing_the_turn()
    {
        TrialAnalysis analysis = Wearing().OnPlates().Analyse();

        Assert.Equal(TrueStrides.RowCount, analysis.Summary.Gait!.Strides);
        AssertWithin(analysis.List("strides")!.Errors("initial_contact"), 0.025);
        Assert.Null(analysis.Summary.Gait.Turns);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("no turns"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.1)]
    public void A_capture_gives_lengths_over_the_ground_or_over_a_belt(double beltMps)
    {
        ListTable strides = Captured(-beltMps * Vec3.UnitX).Analyse().List("strides")!;

        AssertWithin(strides.Errors("length"), 0.02);
        AssertWithin(strides.Errors("step_width"), 0.02);
    }

    [Fact]
    public void Temporal_parameters_follow_their_definitions()
    {
        var opposite = new Stride(Side.Right, -0.2, 0.9, new(0.12, 0.55, ""), new(-0.98, -0.55, ""));
        var stride = new Stride(Side.Left, 0.3, 1.4, new(0.67, 1.1, ""), new(-0.43, 0, "")) { Opposite = opposite };

        ListTable table = StrideTable.Of([stride]);

        Assert.All(
            [
                ("cadence", 109.09), ("step_time", 0.55), ("single_support", 39.09), ("double_support", 21.82),
                ("opposite_foot_off", 10.91), ("opposite_contact", 50), ("foot_off", 60.91), ("limp_index", 1),
            ],
            ((string Column, double Value) expected) => Assert.Equal(expected.Value, table[expected.Column][0], 0.005));
    }

    private static ImuTrack Rows(ImuTrack track, Func<double, bool> isKept)
    {
        T[] Kept<T>(IReadOnlyList<T> values) => [.. values.Where((_, row) => isKept(track.TimeS[row]))];
        return new(track.Name, Kept(track.TimeS))
        {
            GyroRadPerS = Kept(track.GyroRadPerS!),
            AccelMps2 = Kept(track.AccelMps2!),
        };
    }
}
