using Sinew.FirmwareCheck.Cost;
using Xunit.Abstractions;

namespace Sinew.FirmwareCheck.Tests;

public sealed class RealFirmwareTests(ITestOutputHelper log)
{
    [Fact]
    public void The_node_code_suits_the_runtime_and_fits_its_budget()
    {
        using var firmware = new Firmware(Firmware.SelfTestPath);

        var inspection = Inspection.Of(firmware);

        log.WriteLine(string.Join('\n', inspection.Nodes.Select(node => Report.Budgets(node) + Report.Methods(node))));
        Assert.True(inspection.Findings.Count == 0, string.Join('\n', inspection.Findings));

        // A pass means something only if the filter was metered, and the input held a nearly full FIFO.
        Profile imu = inspection.Nodes[0].Profile;
        Assert.Contains(imu.FusionMethods, method => method.ShortName() == "OrientationFilter.Update");
        Assert.Contains(imu.FusionMethods, method => method.ShortName() == "TriadCalibration.Apply");
        Assert.InRange(imu.Rounds.Max(round => round.Samples), 38, 42);
    }

    [InterpreterFact]
    public void The_self_test_passes_on_the_real_interpreter()
    {
        using var firmware = new Firmware(Firmware.SelfTestPath);

        var output = SelfTestOutput.From(Interpreter.Find(Environment.GetEnvironmentVariable).Run(firmware));

        log.WriteLine(output.Text);
        Assert.True(output.Passed, output.Text);
        Assert.Matches(@"calibration and EKF: [\d.]+ us, \d+ units", output.Text);
        Assert.Matches(@"all node code: [\d.]+ us, \d+ units", output.Text);
    }

    private sealed class InterpreterFactAttribute : FactAttribute
    {
        public InterpreterFactAttribute() =>
            Skip = string.IsNullOrEmpty(Environment.GetEnvironmentVariable(Interpreter.RuntimeVariable))
                ? $"Set {Interpreter.RuntimeVariable} to a nanoFramework interpreter; see docs/node-budget.md."
                : null;
    }
}
