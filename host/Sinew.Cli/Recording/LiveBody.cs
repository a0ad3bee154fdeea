using Sinew.Motion.Body;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;

namespace Sinew.Cli.Recording;

/// <summary>A recording's live chain, switched off if it fails. It is used under the recorder's lock.</summary>
/// <param name="note">Sets a mark in the recording.</param>
internal sealed class LiveBody(RecordingTarget target, Action<string> note)
{
    private readonly LiveChain _chain = new(target.Nodes, target.Wearer, fitsInBackground: true);
    private readonly Expendable _work = new(failure => note($"live view off after {failure}"));
    private BodyFrame? _latestFrame;

    /// <summary>Raised on the recorder's thread for each frame, which must not be kept waiting.</summary>
    public event Action<BodyFrame>? Framed;

    /// <summary>Why it was switched off; null while it runs.</summary>
    public string? Failure => _work.Failure;

    public string? Advice => Failure is null ? _chain.Advice : null;

    public bool HasStood => _chain.HasStood;

    public IReadOnlyList<string> Warnings =>
        Failure is null ? _chain.Warnings : [$"LIVE VIEW OFF, but the recording goes on: {Failure}"];

    public BodyFrame? LatestFrame => Failure is null ? _latestFrame : null;

    public IReadOnlyDictionary<string, float[]> CellForcesN(double atS) =>
        Failure is null ? _chain.CellForcesN(atS) : [];

    public void Add(Fact fact) => _work.Run(() => _chain.Add(fact));

    public void Restart(WearerDetails wearer, double nowS) => _work.Run(() => _chain.Restart(wearer, nowS));

    public void ForgetBefore(double atS) => _work.Run(() => _chain.ForgetBefore(atS));

    public void Advance(double toS) => _work.Run(() =>
    {
        foreach (BodyFrame frame in _chain.Advance(toS))
        {
            _latestFrame = frame;
            Framed?.Invoke(frame);
        }
    });
}
