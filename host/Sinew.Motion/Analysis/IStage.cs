using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Results;

namespace Sinew.Motion.Analysis;

/// <summary>A part of the analysis that comes after the chain, such as gait.</summary>
internal interface IStage
{
    /// <summary>Every table and list that it can add.</summary>
    IReadOnlyList<string> TableNames { get; }

    Findings Run(Study study);
}

/// <summary>A trial with its sensors oriented and its chain solved, as far as they allow.</summary>
/// <param name="Signals">Has only the sensors that could be oriented; the trial has all.</param>
internal sealed record Study(Trial Trial, BodySignals Signals, ChainResult Chain)
{
    public AnalysisOptions Options { get; init; } = new();

    /// <summary>A separate recording of the neutral pose, if there is one.</summary>
    public Trial? Pose { get; init; }

    public BodyModel Model => Chain.Model;

    public ResultTable? Table(string name) => Chain.Tables.FirstOrDefault(table => table.Name == name);

    /// <summary>On the segment's own axes, in the body's world. Absent unless its sensor is aligned.</summary>
    public RigidMotion MotionOf(Segment segment, double atS) =>
        Model.Alignment?.Mountings.GetValueOrDefault(segment)?.MotionAt(Signals.Sensors[segment], atS)
            ?? RigidMotion.Absent;
}

/// <summary>What a stage adds to the results.</summary>
internal sealed record Findings
{
    /// <summary>One with the name of an earlier table takes its place.</summary>
    public IReadOnlyList<ResultTable> Tables { get; init; } = [];

    public IReadOnlyList<ListTable> Lists { get; init; } = [];

    public IReadOnlyList<Omission> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Puts the stage's figures into the summary.</summary>
    public Func<Summary, Summary> Summarise { get; init; } = summary => summary;

    public Findings And(Findings later) => new()
    {
        Tables = [.. Tables, .. later.Tables],
        Lists = [.. Lists, .. later.Lists],
        LeftOut = [.. LeftOut, .. later.LeftOut],
        Notes = [.. Notes, .. later.Notes],
        Summarise = summary => later.Summarise(Summarise(summary)),
    };
}
