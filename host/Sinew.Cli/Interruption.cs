using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Sinew.Cli;

/// <summary>While this exists, Ctrl-C or a request to terminate asks the work to end cleanly.</summary>
internal sealed class Interruption : IDisposable
{
    // One key press can arrive twice, from the terminal and from a launcher such as "dotnet run".
    private static readonly TimeSpan SamePress = TimeSpan.FromSeconds(0.3);

    private readonly CancellationTokenSource _first;
    private readonly CancellationTokenSource _again = new();
    private readonly Stopwatch _sinceFirst = new();
    private volatile PosixSignalRegistration[] _signals;

    public Interruption(CancellationToken outer)
    {
        _first = CancellationTokenSource.CreateLinkedTokenSource(outer);

        // .NET maps these three onto Ctrl-C, shutdown and a closed window on Windows too.
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        _signals = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, OnSignal))];
    }

    public CancellationToken Token => _first.Token;

    /// <summary>For a user who will not wait for the clean end.</summary>
    public CancellationToken Again => _again.Token;

    /// <summary>The work is ending for another reason, so the next press counts as a second one.</summary>
    public void Begin() => _sinceFirst.Start();

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _first.Dispose();
        _again.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        // After a closed window or a shutdown, Windows ends the process as soon as this returns, or in five seconds.
        bool isFinal = OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT;
        if (isFinal)
        {
            // Disposing them would wait for this very handler.
            _signals = [];
        }

        context.Cancel = true;
        (_sinceFirst.Elapsed > SamePress ? _again : _first).Cancel();
        Begin();
        if (isFinal)
        {
            Thread.Sleep(Timeout.Infinite);
        }
    }
}
