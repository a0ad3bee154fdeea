using System;
using Sinew.Node.SelfTest.Rigs;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest;

internal static class Program
{
    private static int Main()
    {
        Console.WriteLine("Sinew node self-test");
        var report = new Report(Console.WriteLine);
        report.CheckAnswers(new ImuRig(), new InsoleRig());
        if (report.Passed)
        {
            var meter = new CostMeter(new SystemTime());
            meter.Measure();
            report.ShowCosts(meter.Costs);
        }

        report.ShowVerdict();
        return report.Passed ? 0 : 1;
    }
}
