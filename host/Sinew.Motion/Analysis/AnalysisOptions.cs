using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Gait;

namespace Sinew.Motion.Analysis;

/// <summary>What can be chosen for the stages that follow the chain, and how the analysis is followed.</summary>
public sealed record AnalysisOptions
{
    public EventDetector Events { get; init; } = EventDetector.Default;

    public DetectorRules Detectors { get; init; }

    /// <summary>For Niazmand's tremor rule.</summary>
    public FrequencyEstimator Frequency { get; init; }

    /// <summary>Leg movements scored from EMG, to compare those found with.</summary>
    public IReadOnlyList<EmgEvent>? Emg { get; init; }

    /// <summary>Is told in a few words of each step as it begins, from any thread.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>Is looked at before each step.</summary>
    public CancellationToken Cancellation { get; init; }

    internal void Begin(string step)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(step);
    }
}
