using Sinew.FirmwareCheck.Cost;

namespace Sinew.FirmwareCheck.Tests;

public sealed class BudgetTests
{
    private const string Helper = "public class Helper { public static void Work(int units, float a, float b, float c)"
        + " { for (; units > 0; units -= 100) { WORK } } }";

    private static readonly Example Idle = new() { Types = Helper.Replace("WORK", Example.Work(100)) };

    [Theory]
    [InlineData(400, 400, null)]
    [InlineData(500, 0, "calibration and EKF")]
    [InlineData(400, 600, "all node code")]
    public void Work_is_held_to_the_budget_of_whoever_calls_for_it(int filterUnits, int nodeUnits, string? over) =>
        AssertOver(over, Idle with { Filter = Work(filterUnits), Node = Work(nodeUnits) });

    [Fact]
    public void One_heavy_second_fails_though_the_mean_is_low() =>
        AssertOver("calibration and EKF", Idle with { Filter = "if (n >= 130 && n < 230) " + Work(500) });

    [Theory]
    [InlineData(38_000, null)]
    [InlineData(44_000, "longest block")]
    public void One_round_may_not_outlast_a_third_of_the_fifo(int units, string? over) =>
        AssertOver(over, Idle with { Node = "if (n == 7) " + Work(units) });

    [Theory]
    [InlineData("bus.Read(); bus.Read(); if (n % 10 > 0) bus.Read();", null)]
    [InlineData("bus.Read(); bus.Read(); bus.Read(); if (n % 10 == 0) bus.Read();", "calls into the board")]
    public void Calls_into_the_board_are_counted(string statements, string? over) =>
        AssertOver(over, Idle with { Node = statements });

    [Fact]
    public void Fake_hardware_is_free_even_where_it_calls_the_firmware()
    {
        Profile plain = Measure(Idle with { Node = "bus.Read();" });
        Profile busy = Measure(Idle with { Node = "bus.Read();", Bus = "Helper.Work(1000, 1, 1, 1);" });

        Assert.Equal(plain.Total, busy.Total);
        Assert.Equal(300, busy.BoardCalls["IBus.Read"]);
    }

    [Fact]
    public void After_an_exception_the_catcher_pays_again()
    {
        Profile profile = Measure(Idle with
        {
            Bus = "throw new System.Exception();",
            Node = "try { bus.Read(); } catch (Exception) { " + Work(100) + " }",
        });

        Assert.InRange(profile.Total.NodeUnitsPerSample, 100, 120);
    }

    // The instructions that callgrind counted for each statement on the interpreter.
    [Theory]
    [InlineData("c = a * b + c;", 267)]
    [InlineData("c = a + b;", 180)]
    [InlineData("c = Keep.Float;", 190)]
    [InlineData("Keep.Float = Keep.Float * Keep.Float + Keep.Float;", 679)]
    [InlineData("A.Take(a, b, c);", 588)]
    public void The_cost_table_agrees_with_the_interpreter(string statement, int instructions)
    {
        var example = new Example { Types = "class A { public static void Take(float a, float b, float c) { } }" };

        double units = Measure(example with { Filter = statement }).Total.FusionUnitsPerSample
            - Measure(example).Total.FusionUnitsPerSample;

        Assert.Equal(instructions, units * CostTable.InstructionsPerUnit, tolerance: 0.05 * instructions);
    }

    [Fact]
    public void A_node_with_wrong_answers_fails_however_cheap_it_is()
    {
        Inspection inspection = new Example { WrongAnswer = "\"a cell is wrong\"" }.Inspect();

        Assert.Contains(inspection.Findings, finding => finding.Problem.Contains("a cell is wrong"));
    }

    private static string Work(int units) => $"Helper.Work({units}, a, b, c);";

    private static Profile Measure(Example example) => example.Inspect().Nodes[0].Profile;

    private static void AssertOver(string? line, Example example)
    {
        Finding[] findings = [.. example.Inspect().Findings.Where(finding => finding.Where == "IMU node")];
        Assert.Equal(line is null ? 0 : 1, findings.Length);
        Assert.All(findings, finding => Assert.StartsWith(line, finding.Problem));
    }
}
