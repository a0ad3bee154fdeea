using Sinew.Cli.Recording;
using Sinew.Dashboard.Live;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Live;

namespace Sinew.Cli.Page;

/// <summary>The tremor and chair-rise tests of one recording. It is used under the recorder's lock.</summary>
internal sealed class GuidedTests
{
    private readonly KitRecorder _recorder;
    private ChairTest? _chair;
    private TestStatus? _finished;

    public GuidedTests(KitRecorder recorder)
    {
        _recorder = recorder;
        recorder.Body.Framed += frame =>
        {
            _chair?.Add(frame);
            if (_chair is { Result: { } result } done)
            {
                (_chair, _finished) = (null, new(done.Name, done.Prompt, null, CanCancel: false, [result]));
                recorder.Mark($"{done.Name}: {result}");
            }
        };
        recorder.Watch.Detected += detection =>
            _finished = detection is TremorTestResult result ? StatusOf(result) : _finished;
    }

    public string[] Names =>
    [
        .. Has(BodyPart.Thigh) ? [ChairTest.FiveTimes, ChairTest.ThirtySeconds] : Array.Empty<string>(),
        .. Has(BodyPart.Forearm) || Has(BodyPart.Hand)
            ? [TremorTest.Rest.Marker, TremorTest.Postural.Marker]
            : Array.Empty<string>(),
    ];

    public TestStatus? Status() =>
        _chair is { } chair ? new(chair.Name, chair.Prompt, chair.SecondsLeft, CanCancel: true, [])
        : _recorder.Watch.TremorPrompt is { } tremor
            ? new(tremor.Test.Marker, tremor.Text, tremor.SecondsLeft, CanCancel: false, [])
        : _finished;

    /// <summary>The mark is what starts a tremor test, live and in the analysis.</summary>
    public void Start(string name)
    {
        bool isChair = name is ChairTest.FiveTimes or ChairTest.ThirtySeconds;
        if (isChair && _recorder.Body.Advice is { } advice)
        {
            throw new InputException($"The sensors are not aligned yet: first {advice}.");
        }

        (_chair, _finished) = (isChair ? new ChairTest(name) : null, null);
        _recorder.Mark(name);
    }

    public void Cancel()
    {
        if (_chair is not null)
        {
            _recorder.Mark($"{_chair.Name}: cancelled");
            _chair = null;
        }
    }

    private static TestStatus StatusOf(TremorTestResult result) => new(
        new TremorTest(result.Test).Marker, result.Aborted is { } why ? $"Given up: {why}." : "Done.", null,
        CanCancel: false,
        [.. result.Sides.Select(WordsOf)]);

    private static string WordsOf(TremorFigures arm) => $"{Segment.FromName(arm.Sensor)?.Spoken}: " + arm switch
    {
        { Grade: null } => "too much movement for a grade",
        { FrequencyHz: null } => "no tremor",
        _ => $"{arm.FrequencyHz:F1} Hz, {arm.AmplitudeMps2:F2} m/s², grade {arm.Grade}",
    };

    private bool Has(BodyPart part) => _recorder.Target.Nodes.Any(node => node.Segment?.Part == part);
}
