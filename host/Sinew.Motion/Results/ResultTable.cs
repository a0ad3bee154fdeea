using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

public sealed record ResultColumn
{
    internal ResultColumn(string name, IReadOnlyList<double> values, bool isJointLoad = false) =>
        (Name, Values, IsJointLoad) = (name, values, isJointLoad);

    public string Name { get; internal init; }

    /// <summary>NaN where nothing is known.</summary>
    public IReadOnlyList<double> Values { get; internal init; }

    /// <summary>A force or moment that comes from inverse dynamics.</summary>
    internal bool IsJointLoad { get; init; }
}

/// <summary>A table over time, such as angles or moments.</summary>
public sealed record ResultTable
{
    internal ResultTable(
        string name, int decimals, double[] timeS, IReadOnlyList<ResultColumn> columns, SampleFlags[]? flags = null) =>
        (Name, Decimals, TimeS, Columns, Flags) = (name, decimals, timeS, columns, flags);

    public string Name { get; internal init; }

    /// <summary>How many decimals of a value mean something.</summary>
    internal int Decimals { get; init; }

    public double[] TimeS { get; internal init; }

    public IReadOnlyList<ResultColumn> Columns { get; internal init; }

    public SampleFlags[]? Flags { get; internal init; }

    public IReadOnlyList<double> this[string columnName] => Columns.First(column => column.Name == columnName).Values;
}
