using System.Net;
using Sinew.Cli.Alarms;
using Sinew.Cli.Nodes;
using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Receiver;

namespace Sinew.Cli.Recording;

/// <summary>
/// Wires the socket to the file, the live chain, the detectors and the alarm, on a thread of its own: a terminal that
/// is slow or held up cannot stop the recording. Other threads come in through <see cref="Read"/> and
/// <see cref="Change"/>.
/// </summary>
internal sealed class KitRecorder : IDisposable
{
    // One frame. More often costs processor time and shows nothing sooner that an eye could see.
    private const int PumpPeriodMs = 10;
    private const int ShownMarkers = 3;

    // More than a wall clock is ever slewed between two looks.
    private static readonly TimeSpan ClockStep = TimeSpan.FromSeconds(0.5);

    private readonly Queue<(double AtS, string Text)> _markers = [];
    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly TimeProvider _time;
    private readonly KitHost _host;
    private readonly RecordingStore _store;
    private readonly double _startedS;
    private Task _pumping = Task.CompletedTask;
    private DateTimeOffset _wallAtZero;
    private WearerDetails _wearer;
    private int _markerCount;

    public KitRecorder(
        RecordingTarget target, Kit kit, IPEndPoint? listen, TimeProvider? time = null, Webhook? webhook = null)
    {
        (Target, _wearer, _time) = (target, target.Wearer, time ?? TimeProvider.System);
        Body = new LiveBody(target, Note);
        Watch = new LiveWatch(target, Note, fall => Raise(AlarmCause.Fall, fall.Sensor?.Name, fall.StartS));
        Alarm = new Alarm(target.Wearer.Id, webhook);
        Alarm.Changed += Log;

        // The socket comes first, so that a busy port leaves no empty file in the way of the next try.
        _host = new KitHost(kit, listen, hearsStrangers: false);
        try
        {
            (Reception.Epoch, long startUs) = target.StartTime(_time.GetUtcNow());
            _host.StartClockAt(startUs);
            _startedS = startUs * 1e-6;
            _store = new RecordingStore(target.Open(_time.GetUtcNow()), Reception);
        }
        catch
        {
            _host.Dispose();
            throw;
        }

        IReadOnlyList<StoredStream> earlier = target.Earlier?.Streams ?? [];
        Reception.Recall(earlier, target.Earlier?.LooseEnds);
        earlier.ToList().ForEach(stream => Share(stream.Began));
        Reception.Learnt += Share;
        Reception.Pressed += press => Raise(AlarmCause.Button, press.Node.Name, press.At.Seconds);
        _wallAtZero = WallAtZero();
    }

    public RecordingTarget Target { get; }

    public IPEndPoint Address => _host.Address;

    /// <summary>On the recording's clock.</summary>
    public double NowS => _host.NowUs * 1e-6;

    /// <summary>Since this recorder started, which is later than the recording if it goes on with one.</summary>
    public double RunningS => NowS - _startedS;

    /// <summary>Whether the recorder's thread has ended, as it does early only for a failure.</summary>
    public bool HasStopped => _pumping.IsCompleted;

    // The rest is for use inside Read.
    public Reception Reception => _host.Reception;

    public double PumpedToS => _host.PumpedToS;

    /// <summary>When the recording ended; null while it runs.</summary>
    public double? EndedS => _store.End?.At.Seconds;

    /// <summary>The operator's last few, oldest first.</summary>
    public IEnumerable<(double AtS, string Text)> LatestMarkers => _markers;

    /// <summary>Another size or weight takes another stand, as the insoles are scaled in it.</summary>
    public WearerDetails Wearer
    {
        get => _wearer;
        set
        {
            if (value with { Id = _wearer.Id } != _wearer)
            {
                Body.Restart(value, NowS);
            }

            (_wearer, Alarm.Wearer) = (value, value.Id);
            _store.Describe(value);
        }
    }

    public LiveBody Body { get; }

    public LiveWatch Watch { get; }

    public Alarm Alarm { get; }

    public IOException? DiskFailure => _store.Failure;

    public long? FreeBytes => _store.FreeBytes;

    public long UnstoredSamples => _store.UnstoredSamples;

    public bool WasEndedByDisk => _store.IsExhausted;

    public void Start() => _pumping = Task.Factory.StartNew(Pump, TaskCreationOptions.LongRunning);

    public T Read<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }

    public void Change(Action change)
    {
        lock (_lock)
        {
            change();
        }
    }

    public void Mark(string text) => Change(() => Note(text));

    /// <summary>Sets the operator's next numbered marker.</summary>
    public void SetMarker(string? note) => Change(() =>
    {
        string text = $"marker {++_markerCount}" + (note is null ? "" : $": {note}");
        _markers.Enqueue((NowS, text));
        if (_markers.Count > ShownMarkers)
        {
            _markers.Dequeue();
        }

        Note(text);
    });

    /// <summary>Has the live chain take its zero from the next stand.</summary>
    public void Repose() => Change(() =>
    {
        Body.Restart(_wearer, NowS);
        Note("re-pose");
    });

    public IReadOnlyDictionary<string, float[]> CellForcesN() => Body.CellForcesN(PumpedToS);

    /// <summary>No later sample is recorded. Earlier ones are fetched until <see cref="Stop"/>.</summary>
    public void End() => Change(() =>
    {
        long nowUs = _host.NowUs;
        Reception.End(nowUs);
        _store.End ??= (new HostTime(Reception.Epoch, nowUs), _time.GetUtcNow());
    });

    /// <summary>Takes in the last of what arrived, and stops waiting for the rest.</summary>
    public void Stop()
    {
        _stopping.Cancel();
        _pumping.GetAwaiter().GetResult();
        Change(() =>
        {
            _host.Pump();
            Watch.Pause(NowS);
            Alarm.Advance();
            Reception.GiveUp();
        });
    }

    /// <summary>After <see cref="Stop"/>, stores what is left and tells the nodes. It can be tried again.</summary>
    public bool TryFinish()
    {
        bool isStored = _store.TryFinish(_host.NowUs);
        Reception.Tick(_host.NowUs, acknowledgeNow: true);
        return isStored;
    }

    public void Dispose()
    {
        _stopping.Cancel();
        Task.WaitAny(_pumping);
        _host.Dispose();
        _store.Dispose();
        _stopping.Dispose();
    }

    private DateTimeOffset WallAtZero() => _time.GetUtcNow().AddMicroseconds(-_host.NowUs);

    private void Pump()
    {
        while (!_stopping.IsCancellationRequested && !_store.IsExhausted)
        {
            Change(PumpOnce);
            Thread.Sleep(PumpPeriodMs);
        }
    }

    private void PumpOnce()
    {
        // The wall clock was set, or the computer slept and the steady clock stood still. A new epoch suits both.
        (DateTimeOffset before, _wallAtZero) = (_wallAtZero, WallAtZero());
        if ((_wallAtZero - before).Duration() > ClockStep)
        {
            Reception.Epoch++;
            Body.ForgetBefore(NowS);
            Watch.Pause(NowS);
        }

        _host.Pump();
        _store.Advance(_host.NowUs);
        Watch.Advance(_host.PumpedToS);
        Alarm.Advance();
        Body.Advance(_host.PumpedToS);
    }

    private void Share(Fact fact)
    {
        Body.Add(fact);
        Watch.Add(fact);
    }

    private void Raise(string kind, string? node, double atS) =>
        Alarm.Raise(new AlarmCause(kind, node, _wallAtZero.AddSeconds(atS)));

    private void Log(AlarmChange change) => Note(change.Id is null ? change.Text : $"{change.Text}, id {change.Id}");

    private void Note(string text) => Reception.Mark(text, _host.NowUs);
}
