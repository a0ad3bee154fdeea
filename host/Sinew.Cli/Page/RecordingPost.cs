using Sinew.Cli.Alarms;
using Sinew.Cli.Recording;
using Sinew.Dashboard.Live;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Receiver;

namespace Sinew.Cli.Page;

/// <summary>A recording under way, as the page sees and controls it.</summary>
internal sealed class RecordingPost : IPost
{
    private const int LongestNote = 200;

    // Nodes take about this long to pair, which is no cause for a red page.
    private const double PairingS = 2;

    private readonly Desk _desk;
    private readonly KitRecorder _recorder;
    private readonly GuidedTests _tests;
    private string? _activity;

    public RecordingPost(Desk desk, KitRecorder recorder)
    {
        (_desk, _recorder, _tests) = (desk, recorder, new GuidedTests(recorder));
        recorder.Body.Framed += desk.Frames.Offer;
        recorder.Watch.Detected += detection =>
            _activity = detection is ActivityChange change ? change.Label : _activity;
    }

    /// <summary>Whether the page has asked for the end.</summary>
    public bool IsStopped { get; private set; }

    public DeskStatus Status(DeskStatus blank) => _recorder.Read(() =>
    {
        var nodes = new NodeRows(_recorder.Target.Nodes, _recorder.Reception, _recorder.PumpedToS, isRecording: true);
        var words = new RecorderStatus(_recorder);
        (string[] faults, string[] warnings) = ([.. words.Faults()], [.. nodes.Warnings, .. words.Warnings()]);
        bool isPairing = _recorder.RunningS < PairingS && nodes.Quiet.Length > 0;
        (Level level, string headline) =
            _recorder.DiskFailure is not null ? (Level.Bad, "Nothing is being stored")
            : _recorder.EndedS is not null ? (Level.Ok, "Fetching what the nodes still hold")
            : isPairing ? (Level.Warning, "Waiting for the nodes")
            : nodes.Quiet.Length > 0 ? (Level.Bad, nodes.Headline("recording"))
            : (faults.Length + warnings.Length > 0 ? Level.Warning : Level.Ok, nodes.Headline("recording"));
        return WithFindings(blank) with
        {
            Phase = _recorder.EndedS is null ? DeskPhase.Recording : DeskPhase.Finishing,
            Seconds = _recorder.EndedS ?? _recorder.NowS,
            Level = level,
            Headline = headline,
            Problems = [.. faults, .. warnings],
            Nodes = nodes.Rows,
            Step = _recorder.Body.Advice is null && _recorder.Body.Failure is null ? SetupStep.Ready
                : _recorder.Body.HasStood ? SetupStep.Walk
                : SetupStep.Stand,
        };
    });

    public IReadOnlyDictionary<string, float[]> CellForcesN() => _recorder.Read(_recorder.CellForcesN);

    public bool Obey(string action, OrderDetails details)
    {
        Action? order = action switch
        {
            "reset" => _recorder.Alarm.Reset,
            _ when _recorder.EndedS is not null => null,
            "stop" => () => IsStopped = true,
            "marker" => () => _recorder.SetMarker(Desk.Typed(details.Text, LongestNote)),
            "repose" => _recorder.Repose,
            "wearer" => () => _recorder.Wearer = _desk.Wearer,
            "test" when _recorder.Read(() => _tests.Names.Contains(details.Text)) => () => _tests.Start(details.Text!),
            "test-end" => _tests.Cancel,
            _ => null,
        };
        _recorder.Change(() => order?.Invoke());
        return order is not null;
    }

    public void WithNodes(Action<Reception> work) => _recorder.Change(() => work(_recorder.Reception));

    private string WordsOf(Episode episode) => episode.Label.Replace('_', ' ') + episode.Sensor switch
    {
        null => "",
        { } arm when episode.Label == "tremor" && _recorder.Watch.TremorOf(arm) is { } now =>
            $" ({arm.Spoken}), {now.FrequencyHz:F1} Hz, {now.AmplitudeMps2:F1} m/s²",
        { } sensor => $" ({sensor.Spoken})",
    };

    private DeskStatus WithFindings(DeskStatus status) => status with
    {
        Alarms = _recorder.Alarm.IsRaised
            ? [new(AlarmWords.Causes(_recorder.Alarm), AlarmWords.Lines(_recorder.Alarm).ElementAtOrDefault(1))]
            : [],
        Activity = _activity,
        Ongoing = [.. _recorder.Watch.Episodes.UnderWay.Select(WordsOf)],
        Counts = _recorder.Watch.Episodes.Counts.ToDictionary(),
        Tests = _tests.Names,
        Test = _tests.Status(),
        Markers = [.. _recorder.LatestMarkers.Reverse()
            .Select(marker => $"{(int)marker.AtS / 60}:{(int)marker.AtS % 60:00} {marker.Text}")],
    };
}
