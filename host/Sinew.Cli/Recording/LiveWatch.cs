using Sinew.Cli.Alarms;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Recording;

/// <summary>A recording's detectors, switched off if they fail. It is used under the recorder's lock.</summary>
/// <param name="note">Sets a mark in the recording.</param>
/// <param name="fell">Told of each fall once, when it is first seen.</param>
internal sealed class LiveWatch(RecordingTarget target, Action<string> note, Action<Episode> fell)
{
    // Built on first use, so that even a failure to start costs no recording.
    private readonly Lazy<LiveDetectors> _detectors = new(() => new LiveDetectors(target.Nodes, target.Wearer));
    private readonly Expendable _work = new(failure => note($"detectors off after {failure}"));

    /// <summary>Raised on the recorder's thread, which must not be kept waiting. It needs no aligned chain.</summary>
    public event Action<Detection>? Detected;

    /// <summary>Why they were switched off; null while they run.</summary>
    public string? Failure => _work.Failure;

    public EpisodeTally Episodes { get; } = new();

    public TremorTestPrompt? TremorPrompt => Failure is null ? _detectors.Value.TremorPrompt : null;

    public TremorEstimate? TremorOf(Segment arm) =>
        Failure is null && _detectors.Value.Tremor.TryGetValue(arm, out TremorEstimate estimate) ? estimate : null;

    public void Add(Fact fact) => _work.Run(() => _detectors.Value.Add(fact));

    public void Advance(double toS) => _work.Run(() => Take(_detectors.Value.Advance(toS)));

    public void Pause(double nowS) => _work.Run(() => Take(_detectors.Value.Pause(nowS)));

    private void Take(IReadOnlyList<Detection> found)
    {
        // The alarm comes first, so that no listener's failure can keep it back.
        foreach (Episode episode in found.OfType<Episode>())
        {
            if (Episodes.Add(episode) && episode.Label == AlarmCause.Fall)
            {
                fell(episode);
            }
        }

        foreach (Detection detection in found)
        {
            Detected?.Invoke(detection);
        }
    }
}
