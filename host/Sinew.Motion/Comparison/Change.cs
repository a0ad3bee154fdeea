namespace Sinew.Motion.Comparison;

/// <summary>What differs between visits or groups, of which the first is the baseline.</summary>
/// <param name="Unit">What counts as one observation: <see cref="Repetition"/> or <see cref="Person"/>.</param>
/// <param name="IsPaired">Whether each person is compared with themselves.</param>
internal sealed record Change(
    IReadOnlyList<ChangeGroup> Groups,
    string Unit,
    bool IsPaired,
    IReadOnlyList<MeasureChange> Measures,
    IReadOnlyList<string> Notes)
{
    public const string Repetition = "repetition";
    public const string Person = "person";
}

internal sealed record ChangeGroup(string Name, IReadOnlyList<string> Inputs);

/// <param name="Of">The foot, or the kind of transfer; empty if the table has neither.</param>
/// <param name="Test">Of whether any group differs. Null with under two observations in one, or no spread.</param>
internal sealed record MeasureChange(
    string Table, string Of, string Measure, IReadOnlyList<GroupFigures> Groups, TestResult? Test)
{
    private const double Alpha = 0.05;

    /// <summary>By Holm's method, over all the measures that were tested.</summary>
    public double? PAdjusted { get; init; }

    public bool Changed => PAdjusted < Alpha;
}

/// <param name="NEffective">As many independent observations as these are worth.</param>
/// <param name="FromBaseline">Null for the baseline itself.</param>
internal sealed record GroupFigures(
    string Group, int N, double NEffective, double Mean, double? Sd, Contrast? FromBaseline, double[] Values);

/// <summary>A group's mean less the baseline's, with a 95 % confidence interval that stands for itself alone.</summary>
internal sealed record Contrast(double Difference, double? CiLow, double? CiHigh, double? HedgesG);

/// <param name="Statistic">t or F.</param>
/// <param name="DfGroups">F's first degrees of freedom; null for t.</param>
/// <param name="P">Two-sided.</param>
internal sealed record TestResult(string Name, double Statistic, double? DfGroups, double Df, double P);
