using Sinew.FirmwareCheck.Cost;

namespace Sinew.FirmwareCheck.Rules;

/// <summary>One figure of a node's cost, and the most that it may be, if anything limits it.</summary>
internal sealed record BudgetLine(string Name, double? Mean, double Worst, double? Limit)
{
    public bool IsOver => Worst > Limit;
}

/// <summary>What a node may spend. Rates hold in every second of the input, not only on average.</summary>
internal static class Budget
{
    public const double FusionUnitsPerSample = 450;
    public const double NodeUnitsPerSample = 900;
    public const double ImuBoardCallsPerSecond = 300;

    /// <summary>A third of the 42 frames at 102.27 Hz that the ICM-20948's FIFO holds.</summary>
    public const double LongestRoundMs = 1000 * 42 / 102.27 / 3;

    /// <summary>The pessimistic end of the 1.5 to 3 cycles that an ESP32 is thought to take per instruction.</summary>
    private const double CyclesPerInstruction = 3;

    private const double CyclesPerMs = 240_000;
    private const double MsPerUnit = CostTable.InstructionsPerUnit * CyclesPerInstruction / CyclesPerMs;

    public static BudgetLine[] OfImuNode(Profile profile) =>
    [
        Rate("calibration and EKF, units a sample", profile, run => run.FusionUnitsPerSample, FusionUnitsPerSample),
        .. OfAnyNode(profile, ImuBoardCallsPerSecond, LongestRoundMs),
    ];

    /// <summary>An insole has no FIFO to outlast, and each of its cells takes a call.</summary>
    public static BudgetLine[] OfInsoleNode(Profile profile) => OfAnyNode(profile, null, null);

    public static IEnumerable<Finding> Check(string node, IEnumerable<BudgetLine> lines) =>
        lines.Where(line => line.IsOver)
            .Select(line => new Finding(node, $"{line.Name}: {line.Worst:F1} is over the budget of {line.Limit:F0}"));

    private static BudgetLine[] OfAnyNode(Profile profile, double? boardCallsPerSecond, double? longestRoundMs) =>
    [
        Rate("all node code, units a sample", profile, run => run.NodeUnitsPerSample, NodeUnitsPerSample),
        Rate("calls into the board, a second", profile, run => run.BoardCallsPerSecond, boardCallsPerSecond),
        new("longest block of samples, ms", null, profile.Rounds.Max(run => run.NodeUnits) * MsPerUnit, longestRoundMs),
    ];

    private static BudgetLine Rate(string name, Profile profile, Func<Usage, double> rate, double? limit) =>
        new(name, rate(profile.Total), profile.Seconds().Append(profile.Total).Max(rate), limit);
}
