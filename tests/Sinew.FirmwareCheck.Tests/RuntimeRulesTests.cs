using Mono.Cecil;

namespace Sinew.FirmwareCheck.Tests;

public sealed class RuntimeRulesTests
{
    [Theory]
    [InlineData("class Box<T> { }", "generics")]
    [InlineData("class A { T Same<T>(T value) => value; }", "generics")]
    [InlineData("interface IReader { void Read<T>(); }", "generics")]
    [InlineData("class A { public float[,] Matrix; }", "rectangular")]
    [InlineData("class A { void Take(float[][,] matrices) { } }", "rectangular")]
    [InlineData("class A { object Make() => new float[3, 3]; }", "rectangular")]
    [InlineData("unsafe class A { byte First() { byte* bytes = stackalloc byte[8]; return *bytes; } }", "localloc")]
    [InlineData("class A { public static int Length = Keep.Bytes.Length; }", "static initialiser")]
    [InlineData("class A { public static int N = Count(); static int Count() => Keep.Bytes.Length; }", "initialiser")]
    public void What_the_runtime_lacks_fails_even_if_it_never_runs(string types, string problem)
    {
        Inspection inspection = new Example { Types = types }.Inspect();

        Assert.NotEmpty(inspection.Findings);
        Assert.All(inspection.Findings, finding => Assert.Contains(problem, finding.Problem));
    }

    [Theory]
    [InlineData("")]
    [InlineData("class A { public float[][] Matrix = { new float[3] }; }")]
    [InlineData("class A { public static int[] Own = { 1, 2, 3, 4 }; public static int Length = Own.Length; }")]
    public void What_the_runtime_has_passes(string types) =>
        Assert.Empty(new Example { Types = types }.Inspect().Findings);

    [Fact]
    public void A_member_that_CoreLibrary_lacks_fails()
    {
        Finding finding = Assert.Single(AfterRenaming(
            module => module.GetMemberReferences().Single(member => member.Name == "Clear").Name = "Reverse"));

        Assert.Contains("System.Array::Reverse", finding.Problem);
    }

    [Fact]
    public void A_type_that_CoreLibrary_lacks_fails()
    {
        Finding finding = Assert.Single(AfterRenaming(
            module => module.GetTypeReferences().Single(type => type.Name == "BitConverter").Name = "MathF"));

        Assert.Contains("System.MathF", finding.Problem);
    }

    [Fact]
    public void An_assembly_that_is_not_part_of_the_firmware_fails()
    {
        var example = new Example { AfterBuild = folder => File.Delete(folder["Node.dll"]) };

        Assert.Contains(example.Inspect().Findings, finding => finding.Problem.Contains("uses IBus,"));
    }

    /// <summary>Stands for code compiled against the desktop's library, where these names exist.</summary>
    private static IReadOnlyList<Finding> AfterRenaming(Action<ModuleDefinition> rename) => new Example
    {
        Node = "Array.Clear(Keep.Bytes, 0, BitConverter.ToInt16(Keep.Bytes, 0));",
        AfterBuild = folder =>
        {
            using var firmware = new Firmware(folder["Node.dll"]);
            rename(firmware.Program);
            firmware.Program.Write(folder["Node.dll"]);
        },
    }.Inspect().Findings;
}
