using Sinew.Files;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Analysing;

internal sealed record AnalysedInput(Trial Trial, TrialAnalysis Analysis);

/// <summary>What the flags choose; null is the default.</summary>
internal sealed record AnalysisChoices(
    WearerDetails? Wearer = null, IOrientationMethod? Filter = null, IChainMethod? Method = null, Trial? Pose = null)
{
    public IReadOnlyList<Segment[]> Swaps { get; init; } = [];

    public AnalysisOptions Options { get; init; } = new();

    public ImportOptions Import { get; init; } = new();

    public AnalysisChoices Watched(IProgress<string>? progress, CancellationToken stop) =>
        this with { Options = Options with { Progress = progress, Cancellation = stop } };

    public Trial Read(string input)
    {
        Options.Begin($"Reading {input}");
        Trial trial = Input.Read(input, Import);
        return trial.Sensors.Count > 0 ? trial : throw new InputException(
            string.Join(" ", [$"{input} holds no samples: no node was heard while it was recorded.", .. trial.Notes]));
    }

    public AnalysedInput Analyse(string input) => Analyse(Read(input));

    public AnalysedInput Analyse(Trial read)
    {
        Trial trial = AsChosen(read);
        IOrientationMethod filter = Filter ?? OrientationMethods.Default;
        return new(trial, TrialAnalysis.Of(
            trial.Lean(filter, keepsCells: true), filter, Method, Pose is null ? null : Swapped(Pose), Options));
    }

    /// <summary>With what the flags say of its sensors and its wearer.</summary>
    public Trial AsChosen(Trial read) => Swapped(read) with { Wearer = Wearer?.Or(read.Wearer) ?? read.Wearer };

    private Trial Swapped(Trial trial) => Swaps.Aggregate(trial, (sofar, pair) => sofar.Swapping(pair[0], pair[1]));
}
