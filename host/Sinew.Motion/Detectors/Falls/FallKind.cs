using Sinew.Motion.Analysis;
using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Falls;

/// <summary>A fall is one <see cref="Episode"/>, announced once and with its end, which is the impact.</summary>
internal static class Fall
{
    public const string Label = "fall";
}

public sealed record FallSummary
{
    internal FallSummary(int count, double watchedS) => (Count, WatchedS) = (count, watchedS);

    public int Count { get; internal init; }

    /// <summary>The time for which the sensors that show a fall were heard.</summary>
    public double WatchedS { get; internal init; }
}

internal sealed class FallKind(FallLimits limits) : IDetectorKind
{
    // An impact and a posture on each side of it.
    private const double LeastWatchedS = 0.9;
    private const double NotableWatchedShare = 0.75;

    public FallKind()
        : this(new FallLimits())
    {
    }

    public string Name => "falls";

    public string? WhyNot(DetectorSetup setup) => setup.Rules switch
    {
        DetectorRules.Niazmand when setup.On(BodyPart.Trunk) is [] || setup.On(BodyPart.Forearm) is [] =>
            "Niazmand's rule needs accelerometers on the trunk and a forearm",
        _ when setup.On(BodyPart.Pelvis, BodyPart.Trunk) is [] => "they need an accelerometer on the pelvis or trunk",
        _ => null,
    };

    public IDetector Start(DetectorSetup setup, Action<Detection> announce)
    {
        (Segment[] core, Segment[] forearms) = (setup.On(BodyPart.Pelvis, BodyPart.Trunk), setup.On(BodyPart.Forearm));
        return setup.Rules == DetectorRules.Niazmand
            ? new DetectorGroup(
                new NiazmandFalls(forearms, announce), new FallCover([setup.On(BodyPart.Trunk), forearms], announce))
            : new DetectorGroup(new FallDetector(core, limits, announce), new FallCover([core], announce));
    }

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        FallsWatched[] stretches = [.. found.OfType<FallsWatched>()];
        var figures = new FallSummary(
            found.OfType<Episode>().Count(), Math.Round(stretches.Sum(stretch => stretch.WatchedS), 2));
        if (figures is { Count: 0, WatchedS: < LeastWatchedS })
        {
            return new Findings { LeftOut = [new(Name, "the sensors that show them gave under a second of readings")] };
        }

        return new Findings
        {
            Notes = figures.WatchedS < NotableWatchedShare * stretches.Sum(stretch => stretch.DurationS)
                ? [$"Falls were watched for only {figures.WatchedS:F0} s; their sensors were silent for the rest."]
                : [],
            Summarise = summary => summary with { Falls = figures },
        };
    }
}
