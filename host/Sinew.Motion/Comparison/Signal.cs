using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Comparison;

/// <summary>A column that can be read between its rows.</summary>
internal sealed record Signal(double[] TimeS, IReadOnlyList<double> Values, double StepS)
{
    /// <summary>A time that was shifted and shifted back may miss a table's end by this much.</summary>
    private const double RoundingS = 1e-6;

    public double StartS => TimeS[0];

    public double EndS => TimeS[^1];

    public static double StepOf(ResultTable table) => SampleTimes.From(table.TimeS).TypicalStepS;

    /// <summary>NaN outside the table, in a long hole, and next to an empty cell.</summary>
    public double At(double atS) =>
        atS >= StartS - RoundingS && atS <= EndS + RoundingS
        && Bracket.Around(TimeS, StepS, atS) is var (before, after, fraction, _)
            ? double.Lerp(Values[before], Values[after], fraction)
            : double.NaN;
}
