using MathNet.Numerics.Distributions;
using Sinew.Motion.Comparison;

namespace Sinew.Motion.Tests.Comparison;

/// <summary>
/// The t-tests' figures are SciPy 1.10's. It has neither ANOVA, so those are from the textbook formulas in NumPy.
/// </summary>
public sealed class ChangeTests
{
    private static readonly double[] First = [1.31, 1.28, 1.35, 1.22, 1.40, 1.27];
    private static readonly double[] Second = [1.38, 1.30, 1.47, 1.29, 1.44, 1.41];
    private static readonly double[] Third = [1.52, 1.33, 1.49, 1.31, 1.66, 1.39];
    private static readonly double[] Few = [1.45, 1.21, 1.62, 1.50];

    [Fact]
    public void Two_visits_get_Welchs_test_over_their_strides()
    {
        Change change = ChangeAnalysis.Run([Alone(First), Alone(Few)]);

        Assert.Equal(Change.Repetition, change.Unit);
        AssertTest(change, "welch_t", 1.5574795582, 3.5511277537, 0.2031592208);
        Contrast contrast = change.Measures[0].Groups[1].FromBaseline!;
        Assert.Equal(-0.1225188463, contrast.CiLow!.Value, 1e-6);
        Assert.Equal(0.4025188463, contrast.CiHigh!.Value, 1e-6);
        Assert.Equal(1.0830700131, contrast.HedgesG!.Value, 1e-9);
    }

    [Fact]
    public void Groups_are_judged_by_their_people_however_many_strides_each_took()
    {
        Change change = ChangeAnalysis.Run([People("a", First), People("b", Second), People(null, Few)]);

        Assert.Equal((Change.Person, false), (change.Unit, change.IsPaired));
        AssertTest(change, "welch_anova", 2.3612218070, 6.4524881421, 0.1700136530);
    }

    [Fact]
    public void Wearers_who_return_are_paired_by_id_and_a_newcomer_is_left_out()
    {
        VisitGroup after = People("a", [.. Second, 9]);

        Change change = ChangeAnalysis.Run([People("a", First), after with { Visits = [.. after.Visits.Reverse()] }]);

        AssertTest(change, "paired_t", 4.0915163850, 5, 0.0094328013);
        Assert.Equal(0.0284992094, change.Measures[0].Groups[1].FromBaseline!.CiLow!.Value, 1e-6);
        Assert.Contains(change.Notes, note => note.Contains("not in every group"));
    }

    [Fact]
    public void Three_occasions_get_a_repeated_measures_anova() => AssertTest(
        ChangeAnalysis.Run([People("a", First), People("a", Second), People("a", Third)]),
        "repeated_anova", 11.4438179621, 6.9226194099, 0.0089189814);

    [Fact]
    public void Holms_method_steps_down_and_passes_over_what_was_not_tested() => Assert.Equal(
        [0.06, null, 0.04, 0.6, 0.06],
        Inference.Holm([0.025, null, 0.01, 0.6, 0.02]).Select(p => p is { } known ? Math.Round(known, 9) : p));

    [Fact]
    public void Strides_that_resemble_the_last_one_seldom_pass_for_a_change()
    {
        var random = new Random(7);
        VisitGroup Drifting()
        {
            double length = Normal.Sample(random, 0, 1.25);
            return Alone([.. Enumerable.Range(0, 60).Select(_ => length = 0.6 * length + Normal.Sample(random, 0, 1))]);
        }

        int alarms = Enumerable.Range(0, 1000)
            .Count(_ => ChangeAnalysis.Run([Drifting(), Drifting()]).Measures[0].Changed);

        // Taken as independent, a third of them would.
        Assert.InRange(alarms, 25, 90);
    }

    [Fact]
    public void A_joints_range_is_taken_over_each_straight_stride_of_its_own_leg()
    {
        VisitGroup Bending(double degrees)
        {
            ResultSet knee = Made.Knee(Made.Times(0, 4, 100), atS => atS % 1 > 0.5 ? degrees + Math.Floor(atS) : 0);
            ResultSet strides =
                Made.Strides("lllr", ("start", [0, 1, 2, 3]), ("end", [1, 2, 3, 4]), ("in_turn", [0, 1, 0, 0]));
            return new("visit", [new Visit(strides with { Tables = knee.Tables })]);
        }

        IReadOnlyList<MeasureChange> measures = ChangeAnalysis.Run([Bending(40), Bending(55)]).Measures;

        Assert.Equal([("strides", "l"), ("angles", "")], measures.Select(measure => (measure.Table, measure.Of)));
        Assert.Equal([55.0, 57], measures[0].Groups[1].Values);
        Assert.Equal(15, measures[1].Groups[1].FromBaseline!.Difference);
        Assert.Null(measures[1].Test);
    }

    [Fact]
    public void Values_without_spread_are_not_tested() =>
        Assert.Null(ChangeAnalysis.Run([Alone([0.1, 0.1, 0.1]), Alone([0.3, 0.3, 0.3])]).Measures[0].Test);

    private static void AssertTest(Change change, string name, double statistic, double df, double p)
    {
        TestResult test = Assert.Single(change.Measures).Test!;
        Assert.Equal(name, test.Name);
        Assert.Equal(statistic, test.Statistic, 1e-8);
        Assert.Equal(df, test.Df, 1e-8);
        Assert.Equal(p, test.P, 1e-8);
    }

    private static Visit Walked(string? wearer, double[] lengths)
    {
        double[] startsS = [.. lengths.Select((_, row) => 1.0 * row)];
        ResultSet strides = Made.Strides(new string('l', lengths.Length), ("start", startsS), ("length", lengths));
        return new(strides with { Wearer = wearer });
    }

    private static VisitGroup Alone(double[] lengths) => new("visit", [Walked(null, lengths)]);

    /// <param name="prefix">Of the wearers' ids; null for none.</param>
    private static VisitGroup People(string? prefix, double[] means) => new("group",
        [.. means.Select((mean, who) => Walked(prefix is null ? null : prefix + who, [mean - 0.1, mean, mean + 0.1]))]);
}
