using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Dashboard.Live;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Receiver;

namespace Sinew.Cli.Page;

/// <summary>Between recordings: shows the nodes, assigns them by shaking, and waits for the start.</summary>
/// <param name="kitPath">Where assignments are saved; null for a kit without a file.</param>
internal sealed class IdlePost(Desk desk, IPEndPoint? listen, string? kitPath) : IPost, IDisposable
{
    private const int PumpPeriodMs = 50;

    // Shaking is judged over a second, and nothing older is kept.
    private const double MemoryS = 5;

    private readonly Lock _lock = new();
    private readonly NodeBench _bench = new(desk.Kit, listen);
    private readonly Queue<Segment> _toAssign = [];
    private readonly HashSet<long> _taken = [];
    private volatile bool _isStarted;

    public IPEndPoint Address => _bench.Address;

    /// <returns>False if it was interrupted.</returns>
    public bool AwaitStart(CancellationToken interrupted)
    {
        while (!_isStarted && !interrupted.WaitHandle.WaitOne(PumpPeriodMs))
        {
            lock (_lock)
            {
                _bench.Pump();
                _bench.ForgetBefore(_bench.NowS - MemoryS);
                AssignShaken();
            }
        }

        return _isStarted;
    }

    public DeskStatus Status(DeskStatus blank)
    {
        lock (_lock)
        {
            var nodes = new NodeRows(desk.Kit.Nodes, _bench.Reception, _bench.NowS, isRecording: false);
            string[] problems = [.. new[] { desk.Problem }.OfType<string>(), .. nodes.Warnings];
            return blank with
            {
                Phase = DeskPhase.Idle,
                Level = nodes.Quiet.Length + problems.Length > 0 ? Level.Warning : Level.Ok,
                Headline = nodes.Headline("ready"),
                Problems = problems,
                Nodes = nodes.Rows,
                Assigning = _toAssign.TryPeek(out Segment next) ? next.Name : null,
            };
        }
    }

    public IReadOnlyDictionary<string, float[]> CellForcesN() => new Dictionary<string, float[]>();

    public bool Obey(string action, OrderDetails details)
    {
        lock (_lock)
        {
            switch (action)
            {
                case "start":
                    _isStarted = desk.StandingAlarm is null ? true : throw new InputException("Reset the alarm first.");
                    return true;
                case "assign" or "assign-end":
                    _toAssign.Clear();
                    _taken.Clear();
                    desk.Kit.Nodes.Select(node => node.Segment).OfType<Segment>().Where(_ => action == "assign")
                        .ToList().ForEach(_toAssign.Enqueue);
                    return true;
                case "assign-skip":
                    return _toAssign.TryDequeue(out _);
                default:
                    return false;
            }
        }
    }

    public void WithNodes(Action<Reception> work)
    {
        lock (_lock)
        {
            work(_bench.Reception);
        }
    }

    public void Dispose() => _bench.Dispose();

    private void AssignShaken()
    {
        if (!_toAssign.TryPeek(out Segment segment) || Assignment.Shaken(_bench, segment, _taken) is not { } id)
        {
            return;
        }

        NodeLink link = _bench.Reception.Nodes[id];
        Kit kit = Assignment.Place(desk.Kit, Assignment.Board(link), segment);
        try
        {
            if (kitPath is not null)
            {
                KitFile.Replace(kitPath, kit);
            }

            (desk.Kit, desk.Problem) = (kit, null);
            _taken.Add(id);
            _toAssign.Dequeue();
            link.Identify();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            desk.Problem = $"The assignment could not be saved: {failure.Message}";
            _toAssign.Clear();
        }
    }
}
