using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Sinew.Dashboard.Live;
using Sinew.Files.Results;

namespace Sinew.Dashboard.Serving;

/// <param name="Desk">Null if there is only a replay.</param>
/// <param name="Replay">Changes with each recording that can be replayed.</param>
internal sealed record PageStatus(DeskStatus? Desk, int? Replay, bool HasReport, string? ShareLink);

/// <summary>What one browser is sent. It asks for each event only when the last has left.</summary>
internal static class LiveStream
{
    private const int FramePeriodMs = 40;
    private const int StatusPeriodMs = 250;

    public static async IAsyncEnumerable<SseItem<string>> Events(
        IDesk? desk, Func<PageStatus> status, [EnumeratorCancellation] CancellationToken stop)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(desk is null ? StatusPeriodMs : FramePeriodMs));
        using CancellationTokenRegistration ending = stop.Register(timer.Dispose);
        var line = new FrameLine();
        (long taken, long statusDueMs, string lastCells) = (0, 0, "");
        do
        {
            if (Environment.TickCount64 >= statusDueMs)
            {
                statusDueMs = Environment.TickCount64 + StatusPeriodMs;
                yield return new(PageJson.Of(status()), "status");
            }

            if (desk?.Frames.Since(ref taken) is [_, ..] frames)
            {
                yield return new($"[{string.Join(',', frames.Select(line.Of))}]", "frames");
            }

            if (desk is not null && PageJson.Of(desk.CellForcesN()) is var cells && cells != lastCells)
            {
                yield return new(lastCells = cells, "cells");
            }
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }
}
