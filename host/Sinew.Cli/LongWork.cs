using System.Diagnostics;

namespace Sinew.Cli;

/// <summary>
/// Runs work that may take long beside the calling thread, which shows how far it is and gives it up at once on Ctrl-C.
/// </summary>
internal sealed class LongWork : IProgress<string>
{
    private const int LookEveryMs = 50, LogEveryS = 5, WidestLine = 79;

    private readonly Terminal _terminal;
    private readonly HeapTrimmer _heap = new();
    private readonly Lock _speaking = new();
    private readonly Stopwatch _running = Stopwatch.StartNew();
    private volatile string _doing = "Starting";
    private TimeSpan _lastSaid;
    private string _drawn = "";

    private LongWork(Terminal terminal, CancellationToken stop) => (_terminal, Stop) = (terminal, stop);

    /// <summary>Work that was given up runs on until it looks at this, or until the process ends.</summary>
    public CancellationToken Stop { get; }

    /// <exception cref="OperationCanceledException">On Ctrl-C.</exception>
    public static T Run<T>(Terminal terminal, Func<LongWork, T> work, CancellationToken stop)
    {
        using var interruption = new Interruption(stop);
        var abandon = new CancellationTokenSource();
        var watched = new LongWork(terminal, abandon.Token);
        stop.ThrowIfCancellationRequested();
        Task<T> task = Task.Factory.StartNew(
            () => work(watched), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (Task.WaitAny([task], LookEveryMs, interruption.Token) < 0)
            {
                watched.Show();
                watched._heap.TrimIfGrown();
            }

            return task.GetAwaiter().GetResult();
        }
        finally
        {
            // From this thread, so that half-written files are gone before the process can end.
            abandon.Cancel();
            watched.Draw("");
        }
    }

    /// <summary>Tells what the work turns to next, unless it has been given up.</summary>
    public void Report(string value)
    {
        Stop.ThrowIfCancellationRequested();
        _doing = value;
        _heap.TrimIfLarge();
    }

    /// <summary>Says lines that stay, together and above the one that shows the progress.</summary>
    public void Say(IEnumerable<string> lines)
    {
        lock (_speaking)
        {
            Stop.ThrowIfCancellationRequested();
            Draw("");
            foreach (string line in lines)
            {
                _terminal.Say(line);
                _lastSaid = _running.Elapsed;
            }
        }
    }

    private void Show()
    {
        lock (_speaking)
        {
            TimeSpan elapsed = _running.Elapsed;
            string line = $"{(int)elapsed.TotalMinutes}:{elapsed.Seconds:00}  {_doing}";
            if (_terminal.IsInteractive && elapsed.TotalSeconds >= 1)
            {
                Draw(line[..Math.Min(line.Length, WidestLine)]);
            }
            else if ((elapsed - _lastSaid).TotalSeconds >= LogEveryS)
            {
                _terminal.Say(line);
                _lastSaid = elapsed;
            }
        }
    }

    // A carriage return and spaces are all that every terminal understands.
    private void Draw(string line)
    {
        lock (_speaking)
        {
            if (line != _drawn)
            {
                _terminal.Messages.Write($"\r{line.PadRight(_drawn.Length)}\r");
                _drawn = line;
            }
        }
    }
}
