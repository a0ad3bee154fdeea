using System.Text.Json.Serialization;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Tremor;

public sealed record TremorSummary
{
    internal TremorSummary(IReadOnlyList<TremorFigures> sides, IReadOnlyList<TremorTestResult> tests) =>
        (Sides, Tests) = (sides, tests);

    /// <summary>Over the whole recording, for each sensor that was watched for long enough.</summary>
    public IReadOnlyList<TremorFigures> Sides { get; internal init; }

    [JsonInclude]
    internal IReadOnlyList<TremorTestResult> Tests { get; init; }
}

internal sealed class TremorKind(TremorLimits? limits = null) : IDetectorKind
{
    public const string Label = "tremor";

    public string Name => Label;

    /// <summary>Arm by arm: the hand, which shakes more, and then the forearm, which stands in for it.</summary>
    public static Segment[] Sensors(DetectorSetup setup) =>
        [.. setup.On(BodyPart.Hand, BodyPart.Forearm).OrderBy(sensor => sensor.Side)];

    public string? WhyNot(DetectorSetup setup) =>
        Sensors(setup).Length == 0 ? "it needs a sensor on a hand or a forearm" : null;

    public IDetector Start(DetectorSetup setup, Action<Detection> announce) =>
        new TremorDetector(setup, limits ?? new(), announce);

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        TremorFigures[] sides =
        [
            .. from stretch in found.OfType<TremorWatched>()
               group stretch.DurationS by stretch.Sensor into watched
               orderby watched.Key.Side, watched.Key.Part == BodyPart.Forearm
               select Figures(watched.Key, watched.Sum(), found),
        ];
        TremorTestResult[] tests = [.. found.OfType<TremorTestResult>()];
        return new Findings
        {
            LeftOut = sides.Length == 0 ? [new(Name, "it needs 3 s of a hand or a forearm without a gap")] : [],
            Notes =
            [
                .. tests.Where(test => test.Aborted is not null).Select(test => FormattableString.Invariant(
                    $"The {test.Test} tremor test at {test.StartS:F0} s has no result: {test.Aborted}.")),
            ],
            Summarise = summary => summary with { Tremor = sides.Length == 0 ? null : new(sides, tests) },
        };
    }

    private static TremorFigures Figures(Segment sensor, double watchedS, IReadOnlyList<Detection> found)
    {
        Episode[] episodes = [.. found.OfType<Episode>().Where(episode => episode.Sensor == sensor)];
        double tremorS = episodes.Sum(DurationS);
        double Mean(string measure) =>
            episodes.Sum(episode => DurationS(episode) * episode.Measures[measure]) / tremorS;

        return episodes.Length == 0
            ? new(sensor.Name, 0, frequencyHz: null, amplitudeMps2: null, grade: 0)
            : new(
                sensor.Name, 100 * tremorS / watchedS, Mean("frequency"), Mean("amplitude"),
                TremorEstimate.GradeOf(Mean("frequency")));
    }

    private static double DurationS(Episode episode) => episode.EndS!.Value - episode.StartS;
}
