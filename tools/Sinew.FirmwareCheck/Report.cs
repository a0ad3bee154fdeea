using System.Text;
using Sinew.FirmwareCheck.Cost;
using Sinew.FirmwareCheck.Rules;

namespace Sinew.FirmwareCheck;

/// <summary>The checker's figures as plain tables.</summary>
internal static class Report
{
    public static string Budgets(NodeCost node)
    {
        Usage total = node.Profile.Total;
        var text = new StringBuilder();
        string title = $"{node.Name}, {total.Samples} samples in {total.Seconds:F0} s";
        text.AppendLine(Row(title, "mean", "worst", "budget"));
        foreach (BudgetLine line in node.Lines)
        {
            text.AppendLine(Row("  " + line.Name, $"{line.Mean:F0}", $"{line.Worst:F0}", $"{line.Limit:F0}"));
        }

        foreach ((string name, long calls) in node.Profile.BoardCalls.OrderByDescending(each => each.Value))
        {
            text.AppendLine(Row($"  {name}, calls a second", $"{calls / total.Seconds:F0}"));
        }

        return text.ToString();
    }

    public static string Methods(NodeCost node)
    {
        double samples = node.Profile.Total.Samples;
        var text = new StringBuilder();
        text.AppendLine(Row($"{node.Name}, by method (* calibration and EKF)", "units", "calls", "units"));
        text.AppendLine(Row("", "a sample", "a sample", "a call"));
        foreach (MethodUsage usage in node.Profile.Methods.OrderByDescending(usage => usage.Units))
        {
            text.AppendLine(Row(
                (usage.IsFusion ? "* " : "  ") + usage.Method.ShortName(),
                $"{usage.Units / samples:F1}",
                $"{usage.Calls / samples:F3}",
                $"{usage.Units / usage.Calls:F1}"));
        }

        return text.ToString();
    }

    private static string Row(string name, params string[] figures) =>
        string.Concat(figures.Select(figure => figure.PadLeft(10)).Prepend(name.PadRight(50))).TrimEnd();
}
