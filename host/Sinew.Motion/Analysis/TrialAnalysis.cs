using Sinew.Motion.Chain;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Analysis;

/// <summary>
/// A whole trial's results: the tables that its sensors allow, and a summary that accounts for the rest.
/// </summary>
public sealed record TrialAnalysis
{
    internal TrialAnalysis(IReadOnlyList<ResultTable> tables, IReadOnlyList<ListTable> lists, Summary summary) =>
        (Tables, Lists, Summary) = (tables, lists, summary);

    /// <summary>With a row for each instant.</summary>
    public IReadOnlyList<ResultTable> Tables { get; internal init; }

    /// <summary>With a row for each stride, chair rise or the like.</summary>
    public IReadOnlyList<ListTable> Lists { get; internal init; }

    public Summary Summary { get; internal init; }

    /// <summary>Every table and list that an analysis can have.</summary>
    internal static IReadOnlyList<string> TableNames { get; } =
        [.. BodyTables.Names.Union(Stages.All.SelectMany(stage => stage.TableNames))];

    /// <summary>The segments' orientations, which no table has. Null without a chain.</summary>
    public BodyPoses? Poses { get; private init; }

    /// <summary>One of <see cref="Tables"/>, such as <c>angles</c>. Throws if the sensors did not allow it.</summary>
    public ResultTable this[string tableName] => Tables.First(table => table.Name == tableName);

    /// <summary>Of the tables and lists that this analysis has: the result files' names.</summary>
    public IEnumerable<string> Names => Tables.Select(table => table.Name).Concat(Lists.Select(list => list.Name));

    /// <summary>Analyses a trial as <c>sinew analyze</c> does, on all cores.</summary>
    /// <exception cref="InputException">The trial cannot be analysed as chosen.</exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static TrialAnalysis Of(Trial trial, AnalysisOptions? options = null)
    {
        options ??= new();
        TrialChecks.Require(trial);
        if (options.Pose is { } pose)
        {
            TrialChecks.Require(pose);
        }

        // In the precision that the command uses, so that both give the same digits.
        return Of(trial.Lean(options.Filter, keepsCells: true), options.Filter, options.Method, options.Pose, options);
    }

    /// <summary>The arguments stand in for the options' own filter, method and pose.</summary>
    internal static TrialAnalysis Of(
        Trial trial, IOrientationMethod filter, IChainMethod? method = null, Trial? pose = null,
        AnalysisOptions? options = null)
    {
        (trial, pose) = (SampleTimes.Steadied(trial), pose is null ? null : SampleTimes.Steadied(pose));
        options ??= new();
        var detected = new Lazy<Findings>(
            () => Stages.Detection.Run(trial, pose, options.Detectors, options.Emg, options.Frequency));
        (Study study, Summary summary) = ChainAnalysis.Run(
            trial, filter, method ?? ChainMethods.Default, pose, options, meanwhile: () => _ = detected.Value);
        study = study with { Options = options, Pose = pose };
        options.Begin("Finding strides, chair rises and events");
        TrialAnalysis analysis = Stages.All
            .Select(stage => stage == Stages.Detection ? detected.Value : stage.Run(study))
            .Aggregate(new TrialAnalysis(study.Chain.Tables, [], summary), (sofar, findings) => sofar.With(findings));
        return analysis with { Poses = study.Chain.Poses };
    }

    /// <summary>Null if the sensors did not allow it.</summary>
    public ListTable? List(string name) => Lists.FirstOrDefault(list => list.Name == name);

    private TrialAnalysis With(Findings findings)
    {
        Dictionary<string, ResultTable> added = findings.Tables.ToDictionary(table => table.Name);
        return new TrialAnalysis(
            [.. Tables.Concat(findings.Tables).DistinctBy(table => table.Name)
                .Select(table => added.GetValueOrDefault(table.Name, table))],
            [.. Lists, .. findings.Lists],
            findings.Summarise(Summary with
            {
                LeftOut =
                    [.. Summary.LeftOut.Where(omission => !added.ContainsKey(omission.What)), .. findings.LeftOut],
                Notes = [.. Summary.Notes, .. findings.Notes],
            }));
    }
}
