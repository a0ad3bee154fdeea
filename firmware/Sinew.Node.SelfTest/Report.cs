using Sinew.Node.SelfTest.Rigs;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest;

internal delegate void LineWriter(string line);

/// <summary>Prints each result as it comes, since a board takes a while over them.</summary>
internal sealed class Report(LineWriter writeLine)
{
    private const float SamplePeriodUs = 9778;

    // The rest is for Wi-Fi, I2C transfers and the garbage collector, which share the core.
    private const int MostLoadPercent = 50;

    public bool Passed { get; private set; } = true;

    public void CheckAnswers(ImuRig imu, InsoleRig insole)
    {
        if (CheckRig("IMU node", imu))
        {
            writeLine(
                "worst quaternion: " + Decimals(imu.WorstErrorDeg) + " degrees off, "
                + OrientationCheck.ToleranceDeg + " allowed");
        }

        CheckRig("insole node", insole);
    }

    public void ShowCosts(Costs? costs)
    {
        if (costs == null)
        {
            Passed = false;
            writeLine("cost: unknown, as the clock is too coarse for this processor");
            return;
        }

        writeLine("one unit: " + Decimals(1000 * costs.UnitUs) + " ns");
        ShowCost("calibration and EKF", costs.FusionUs, costs.UnitUs);
        ShowCost("all node code", costs.NodeUs, costs.UnitUs);

        float loadPercent = 100 * costs.NodeUs / SamplePeriodUs;
        bool keepsUp = loadPercent < MostLoadPercent;
        Passed &= keepsUp;
        writeLine(
            "keeps up: " + (keepsUp ? "yes, " : "NO, ") + Decimals(loadPercent) + " % of the sample period, "
            + MostLoadPercent + " allowed");
    }

    public void ShowVerdict() => writeLine(Passed ? "verdict: PASS" : "verdict: FAIL");

    /// <summary>The interpreter's <c>float.ToString</c> is not to be trusted.</summary>
    private static string Decimals(float value)
    {
        long hundredths = value < 0 ? 0 : (long)(100 * value + 0.5f);
        return hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".") + hundredths % 100;
    }

    private bool CheckRig(string name, Rig rig)
    {
        string? failure = rig.Run();
        Passed &= failure == null;
        writeLine(name + (failure == null
            ? ": right answers for " + rig.Samples + " samples"
            : ": WRONG after " + rig.ElapsedUs / 1000 + " ms of input: " + failure));
        return failure == null;
    }

    private void ShowCost(string name, float us, float unitUs) =>
        writeLine(name + ": " + Decimals(us) + " us, " + (int)(us / unitUs + 0.5f) + " units a sample");
}
