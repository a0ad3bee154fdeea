using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <param name="Values">NaN where nothing is known.</param>
/// <param name="IsJointLoad">A force or moment that comes from inverse dynamics.</param>
public sealed record ResultColumn(string Name, IReadOnlyList<double> Values, bool IsJointLoad = false);

/// <summary>A table over time, such as angles or moments.</summary>
/// <param name="Decimals">How many decimals of a value mean something.</param>
public sealed record ResultTable(
    string Name, int Decimals, double[] TimeS, IReadOnlyList<ResultColumn> Columns, SampleFlags[]? Flags = null)
{
    public IReadOnlyList<double> this[string columnName] => Columns.First(column => column.Name == columnName).Values;
}
