namespace Sinew.FirmwareCheck.Tests;

public sealed class InterpreterTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Dictionary<string, string> _variables = [];

    public InterpreterTests() => _variables[Interpreter.RuntimeVariable] = _folder.Write("clr/nanoclr", "");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_processor_is_found_by_its_variable_then_beside_the_interpreter_then_on_the_path()
    {
        _variables["PATH"] = _folder["empty"] + Path.PathSeparator + _folder["bin"];
        string onPath = _folder.Write(Path.Combine("bin", Interpreter.ProcessorName + ".exe"), "");
        Assert.Equal(onPath, Find().ProcessorPath);

        string beside = _folder.Write(Path.Combine("clr", Interpreter.ProcessorName), "");
        Assert.Equal(beside, Find().ProcessorPath);

        string named = _variables[Interpreter.ProcessorVariable] = _folder.Write("mdp.dll", "");
        Assert.Equal(named, Find().ProcessorPath);
    }

    [Fact]
    public void A_missing_program_is_reported_with_the_variable_to_set()
    {
        Assert.Contains(Interpreter.ProcessorVariable, Assert.Throws<FileNotFoundException>(Find).Message);

        _variables[Interpreter.RuntimeVariable] = _folder["absent"];
        Assert.Contains(Interpreter.RuntimeVariable, Assert.Throws<FileNotFoundException>(Find).Message);
    }

    [Theory]
    [InlineData("Sinew node self-test\r\nverdict: PASS\r\nDone.", true, "Sinew node self-test\nverdict: PASS")]
    [InlineData("Ready.\nSinew node self-test\nverdict: FAIL\nDone.", false, "Sinew node self-test\nverdict: FAIL")]
    [InlineData("Sinew node self-test\nException\nDone.", false, "Sinew node self-test\nException\nDone.")]
    [InlineData("", false, "")]
    public void Only_the_self_tests_own_verdict_is_a_pass(string printed, bool passed, string text) =>
        Assert.Equal(new SelfTestOutput(text, passed), SelfTestOutput.From(printed));

    private Interpreter Find() => Interpreter.Find(_variables.GetValueOrDefault);
}
