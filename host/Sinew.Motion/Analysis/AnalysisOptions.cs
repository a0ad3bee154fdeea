using Sinew.Motion.Chain;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Gait;
using Sinew.Motion.Orientation;

namespace Sinew.Motion.Analysis;

/// <summary>What can be chosen for an analysis, and how it is followed. The defaults are the command's.</summary>
public sealed record AnalysisOptions
{
    /// <summary>One of <see cref="OrientationMethods"/>.</summary>
    public IOrientationMethod Filter { get; init; } = OrientationMethods.Default;

    /// <summary>One of <see cref="ChainMethods"/>.</summary>
    public IChainMethod Method { get; init; } = ChainMethods.Default;

    /// <summary>A separate recording of the neutral pose, with the sensors worn just as in the trial.</summary>
    public Trial? Pose { get; init; }

    /// <summary>What times toe-off and initial contact: one of <see cref="EventDetector.All"/>.</summary>
    public EventDetector Events { get; init; } = EventDetector.Default;

    /// <summary>Whose rules find falls, freezing, tremor and the like.</summary>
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
