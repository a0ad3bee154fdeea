using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace Sinew.Motion.Comparison;

/// <summary>How well A agrees with B, the reference. Every difference is A - B.</summary>
internal sealed record Agreement(
    string A, string B, ClockMatch Alignment, IReadOnlyList<TableAgreement> Tables, IReadOnlyList<string> Notes);

/// <param name="Rows">Null for a table over time.</param>
/// <param name="TimeS">Of each pair of values, on A's clock.</param>
internal sealed record TableAgreement(
    string Table, RowCounts? Rows, IReadOnlyList<ColumnAgreement> Columns, [property: JsonIgnore] double[] TimeS)
{
    /// <summary>In a list, the foot or kind of each pair.</summary>
    [JsonIgnore]
    public string[]? Kinds { get; init; }
}

/// <param name="MatchedBy">The instant by which the rows of a list were paired.</param>
internal sealed record RowCounts(string MatchedBy, int Matched, int OnlyA, int OnlyB);

/// <summary>One column's figures. Those that need a spread are null for a single pair.</summary>
/// <param name="A">One for each of the table's times; NaN where it is not known.</param>
/// <param name="Sd">Of the differences; Bland and Altman's limits lie 1.96 of it on either side of the bias.</param>
internal sealed record ColumnAgreement(
    string Column,
    int N,
    double Rms,
    double RmsMeanRemoved,
    double MeanAbs,
    double MedianAbs,
    double? Correlation,
    double Bias,
    double? Sd,
    [property: JsonIgnore] double[] A,
    [property: JsonIgnore] double[] B)
{
    private const double LimitInSds = 1.96;

    public double? LimitLow => Bias - LimitInSds * Sd;

    public double? LimitHigh => Bias + LimitInSds * Sd;

    /// <summary>Null if no pair has both values.</summary>
    internal static ColumnAgreement? Of(string column, double[] a, double[] b)
    {
        int[] known = [.. Enumerable.Range(0, a.Length).Where(row => double.IsFinite(a[row] - b[row]))];
        double[] differences = Array.ConvertAll(known, row => a[row] - b[row]);
        double[] sizes = Array.ConvertAll(differences, Math.Abs);
        return known.Length == 0 ? null : new ColumnAgreement(
            column,
            known.Length,
            differences.RootMeanSquare(),
            differences.PopulationStandardDeviation(),
            sizes.Mean(),
            sizes.Median(),
            known.Length < 3 ? null : MathNet.Numerics.Statistics.Correlation
                .Pearson(known.Select(row => a[row]), known.Select(row => b[row])).IfFinite(),
            differences.Mean(),
            differences.StandardDeviation().IfFinite(),
            a,
            b);
    }
}

/// <summary>What the user chooses; null is the default.</summary>
/// <param name="Align">One of <see cref="AlignBy.Choices"/>.</param>
/// <param name="OffsetS">The offset itself or, with a way to align, roughly what it is.</param>
internal sealed record AgreementChoices(string? Align = null, double? OffsetS = null)
{
    /// <summary>The one table to compare.</summary>
    public string? Table { get; init; }

    /// <summary>On A's clock.</summary>
    public double? FromS { get; init; }

    public double? ToS { get; init; }

    /// <summary>How far apart two rows of a list may be and still match.</summary>
    public double? ToleranceS { get; init; }

    internal bool Covers(double atS) => (FromS is null || atS >= FromS) && (ToS is null || atS <= ToS);
}
