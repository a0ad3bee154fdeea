using Sinew.FirmwareCheck.Cost;
using Sinew.FirmwareCheck.Rules;

namespace Sinew.FirmwareCheck;

internal sealed record NodeCost(string Name, Profile Profile, BudgetLine[] Lines);

/// <summary>All that the checker learns about the firmware. It passes when there are no findings.</summary>
internal sealed record Inspection(IReadOnlyList<Finding> Findings, IReadOnlyList<NodeCost> Nodes)
{
    public static Inspection Of(Firmware firmware)
    {
        // Code that the runtime cannot load has no cost.
        if (RuntimeRules.Check(firmware) is { Count: > 0 } unsupported)
        {
            return new Inspection(unsupported, []);
        }

        Profile imu = Meter.Measure(firmware, "Sinew.Node.SelfTest.Rigs.ImuRig");
        Profile insole = Meter.Measure(firmware, "Sinew.Node.SelfTest.Rigs.InsoleRig");
        NodeCost[] nodes =
        [
            new("IMU node", imu, Budget.OfImuNode(imu)),
            new("Insole node", insole, Budget.OfInsoleNode(insole)),
        ];
        return new Inspection([.. nodes.SelectMany(Check).Distinct()], nodes);
    }

    private static IEnumerable<Finding> Check(NodeCost node) =>
        CheckInputRan(node).Concat(Allocations.Check(node.Profile)).Concat(Budget.Check(node.Name, node.Lines));

    /// <summary>A node that goes wrong, or is never metered, would seem cheap.</summary>
    private static IEnumerable<Finding> CheckInputRan(NodeCost node) => node.Profile switch
    {
        { WrongAnswer: { } wrong } => [new(node.Name, $"wrong answer at {node.Profile.Total.Seconds} s: {wrong}")],
        { Total.Samples: 0 } or { Methods.Count: 0 } => [new(node.Name, "took no samples in a method named RunOnce")],
        _ => [],
    };
}
