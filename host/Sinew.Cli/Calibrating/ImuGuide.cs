using Sinew.Motion;
using Sinew.Motion.Calibration;

namespace Sinew.Cli.Calibrating;

internal sealed class ImuGuide : Guide
{
    // A fit takes a moment, so it is tried no more often than a pose can be added.
    private const double FitPeriodS = 3;

    // The result is taken as it is this long after the goals were met: more of the same is not going to mend it.
    private const double PatienceS = 90;

    private readonly IBench _bench;
    private readonly Request _request;
    private readonly ImuMethod _method;
    private double _fittedS = double.NegativeInfinity;
    private double? _metS;

    public ImuGuide(IBench bench, Request request)
    {
        _bench = bench;
        _method = request.Calibrator.Method ?? ImuMethod.Free;
        _request = request with { Method = Request.NameOf(_method) };
        Introduction = _method switch
        {
            ImuMethod.Free => "Keep a metre from steel and electronics. Rest the node in one direction after another, "
                + "two seconds each, and turn it smoothly in between.",
            ImuMethod.Faces => "On a level table, rest the housing on each face for two seconds. Then slide it "
                + "once round each axis, from rest against a straight edge to rest against the same edge.",
            ImuMethod.Mag => "Keep a metre from steel and electronics, and tumble the node on the spot.",
            ImuMethod.Bias => "Lay the node on something solid, and leave it alone.",
            _ => throw new InputException("The reference method works on files; name an INPUT and a --reference."),
        };
    }

    public override string Introduction { get; }

    private RawImu Readings => _bench.Gathered.Imu(_request.Nodes[0]);

    public override Outcome Conclude() => Outcome.OfImu(Readings, _request);

    public override Prompt Look()
    {
        var progress = new ImuProgress(Readings);
        Prompt prompt = _method switch
        {
            ImuMethod.Free => Free(progress),
            ImuMethod.Faces => Faces(progress),
            ImuMethod.Mag => new("Tumble the node every way, upside down too.", [.. Field(progress)]),
            _ => new("Leave the node alone.", [new("seconds still", (int)progress.StillS, ImuProgress.WantedStillS)]),
        };
        if (!prompt.Goals.All(goal => goal.IsMet))
        {
            return prompt;
        }

        // Where the user chooses the directions, their number does not prove that they are well spread.
        return _method is ImuMethod.Faces or ImuMethod.Bias ? prompt with { IsDone = true }
            : prompt with { Next = $"Nearly there. {prompt.Next}", IsDone = FitHasEnough() };
    }

    private static Prompt Free(ImuProgress progress) => new(
        progress.IsPosed ? $"Turn to a new direction, best with {progress.WantedUp} up." : "Hold still.",
        [new("poses", progress.Poses, ImuProgress.WantedPoses), .. Field(progress)]);

    private static Prompt Faces(ImuProgress progress)
    {
        (IReadOnlyList<string> faces, IReadOnlyList<char> turns) = (progress.MissingFaces, progress.MissingTurns);
        string next = !progress.IsPosed ? "Finish the move, and hold still."
            : faces is [var face, ..] ? $"Lay it with {face} up."
            : turns is [var axis, ..] ? $"Lay it with +{axis} up, let it rest, and slide it once round."
            : "Hold still.";
        return new(next, [new("faces", 6 - faces.Count, 6), new("turns", 3 - turns.Count, 3)]);
    }

    private static Goal[] Field(ImuProgress progress) =>
        progress.FieldCells is { } cells ? [new("field directions", cells, ImuProgress.WantedCells)] : [];

    private bool FitHasEnough()
    {
        _metS ??= _bench.NowS;
        if (_bench.NowS - _fittedS < FitPeriodS)
        {
            return false;
        }

        _fittedS = _bench.NowS;
        return !WantsMore(Conclude()) || _bench.NowS - _metS > PatienceS;
    }
}
