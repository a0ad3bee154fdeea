using Sinew.Motion.Analysis;
using Sinew.Motion.Forces;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Comparison;

/// <summary>One side of a comparison: the results of an analysis, or a reference's tables, on one clock.</summary>
internal sealed record ResultSet(string Name, IReadOnlyList<ResultTable> Tables, IReadOnlyList<ListTable> Lists)
{
    public string? Wearer { get; init; }

    /// <summary>Whether it is a single file, whose name need not say what it holds.</summary>
    public bool IsLoneTable { get; init; }

    /// <summary>The raw readings, in which a drop can be found. Results alone have none.</summary>
    public IReadOnlyList<ImuTrack> Imus { get; init; } = [];

    public IReadOnlyList<PlateTrack> Plates { get; init; } = [];

    /// <summary>What its analysis could not give, if that was run for this comparison.</summary>
    public IReadOnlyList<Omission> LeftOut { get; init; } = [];

    /// <summary>What the reader passed over, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal IEnumerable<string> Names => Tables.Select(table => table.Name).Concat(Lists.Select(list => list.Name));

    public static ResultSet Of(string name, Trial trial, TrialAnalysis analysis) =>
        new(name, analysis.Tables, analysis.Lists)
        {
            Wearer = analysis.Summary.Wearer,
            LeftOut = analysis.Summary.LeftOut,
            Imus = trial.Imus,
            Plates = trial.Plates,
        };

    internal ResultTable? Table(string name) => Tables.FirstOrDefault(table => table.Name == name);

    internal ListTable? List(string name) => Lists.FirstOrDefault(list => list.Name == name);

    /// <summary>The columns of numbers in a table or list; none if there is no such table.</summary>
    internal IEnumerable<string> ColumnsOf(string name) =>
        Table(name)?.Columns.Select(column => column.Name) ?? List(name)?.NumberNames() ?? [];

    internal ResultSet Renaming(string name, string newName) => this with
    {
        Tables = [.. Tables.Select(table => table.Name == name ? table with { Name = newName } : table)],
        Lists = [.. Lists.Select(list => list.Name == name ? list with { Name = newName } : list)],
        Notes = [.. Notes, $"In {Name}, {name} is taken for {newName}."],
    };
}
