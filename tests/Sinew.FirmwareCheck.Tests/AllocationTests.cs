namespace Sinew.FirmwareCheck.Tests;

public sealed class AllocationTests
{
    [Theory]
    [InlineData("Keep.Object = new Exception();", "allocates a new Exception")]
    [InlineData("Keep.Object = new float[3];", "allocates an array of Single")]
    [InlineData("Keep.Object = n;", "allocates a box for Int32")]
    [InlineData("Keep.Object = \"text\";", "allocates a string")]
    [InlineData("Vector v = default; v.X = a; Keep.Float = v.X;", "allocates a local of struct Vector")]
    [InlineData("Keep.Vector = Keep.OtherVector;", "allocates a copy of struct Vector")]
    [InlineData("Keep.Object = BitConverter.GetBytes(a);", "calls BitConverter.GetBytes")]
    [InlineData("if (n == 250) Keep.Object = new byte[1];", "allocates an array of Byte")]
    public void A_round_that_allocates_fails(string statements, string problem)
    {
        IReadOnlyList<Finding> findings = new Example { Node = statements }.Inspect().Findings;

        Assert.Contains(findings, finding => finding.Where == "Node.RunOnce" && finding.Problem.Contains(problem));
    }

    [Fact]
    public void A_filter_may_not_allocate_even_on_a_branch_that_the_input_misses()
    {
        var example = new Example
        {
            Filter = "if (n < 0) Rare.Recover();",
            Types = "class Rare { public static void Recover() => Keep.Object = new float[9]; }",
        };

        Assert.Equal("Rare.Recover", Assert.Single(example.Inspect().Findings).Where);
    }

    [Fact]
    public void Fake_hardware_refusals_and_branches_of_the_node_that_never_run_may_allocate()
    {
        var example = new Example
        {
            Bus = "Keep.Object = new byte[8];",
            Filter = "if (n < 0) throw new ArgumentException(\"n is \" + n);",
            Node = "bus.Read(); if (n < 0) Keep.Object = new byte[8];",
        };

        Assert.Empty(example.Inspect().Findings);
    }

    [Fact]
    public void Enums_a_structs_fields_and_copying_bytes_allocate_nothing()
    {
        var example = new Example
        {
            Filter = "Keep.Vector.X = a; A.Day = A.OtherDay; Array.Copy(Keep.Bytes, 0, Keep.Bytes, 4, 4);",
            Types = "class A { public static DayOfWeek Day, OtherDay; }",
        };

        Assert.Empty(example.Inspect().Findings);
    }
}
