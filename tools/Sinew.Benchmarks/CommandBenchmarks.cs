using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Sinew.Cli;

namespace Sinew.Benchmarks;

/// <summary>The <c>sinew</c> command as a whole process.</summary>
internal static class CommandBenchmarks
{
    private const int HourS = 3600;

    /// <param name="which">Any of help, trial, hour and day; none for all.</param>
    public static void Run(string[] which)
    {
        (string Name, Action Run)[] all =
        [
            ("help", () => Show("--help", runs: 21, "--help")),
            ("trial", () => Analyse(runs: 11, LongWalks.WithInsoles(30), LongWalks.AsTables(LongWalks.Of(30)))),
            ("hour", () => Analyse(
                runs: 3, LongWalks.Of(HourS), LongWalks.AsTables(LongWalks.Of(HourS)), LongWalks.WithInsoles(HourS))),
            ("day", () => Analyse(
                runs: 1, LongWalks.TenTimes(LongWalks.Of(HourS)), LongWalks.TenTimes(LongWalks.WithInsoles(HourS)))),
        ];
        foreach ((string _, Action run) in all.Where(each => which.Length == 0 || which.Contains(each.Name)))
        {
            run();
        }
    }

    private static void Analyse(int runs, params string[] inputs)
    {
        string results = Path.Combine(LongWalks.Folder, "results");
        foreach (string input in inputs)
        {
            Show($"analyze {Path.GetFileName(input)}", runs, "analyze", input, "--out", results);
            Directory.Delete(results, recursive: true);
        }
    }

    private static void Show(string title, int runs, params string[] arguments)
    {
        (double Seconds, double PeakMb)[] costs = [.. Enumerable.Range(0, runs).Select(_ => Cost(arguments))];
        Console.WriteLine($"{title}: {costs.Select(cost => cost.Seconds).Median():F2} s (median of {runs}), "
            + $"at most {costs.Max(cost => cost.PeakMb):F0} MB");
    }

    private static (double Seconds, double PeakMb) Cost(string[] arguments)
    {
        ProcessStartInfo start = Environment.GetEnvironmentVariable("SINEW_COMMAND") is { } installed
            ? new(installed, arguments)
            : new("dotnet", [typeof(SinewCommand).Assembly.Location, .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using Process sinew = Process.Start(start)!;
        (Task<string> _, Task<string> messages) =
            (sinew.StandardOutput.ReadToEndAsync(), sinew.StandardError.ReadToEndAsync());
        long peakBytes = 0;

        // Looking more often would take time from the process.
        while (!sinew.WaitForExit(250))
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(sinew));
        }

        return sinew.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peakBytes / 1e6)
            : throw new InvalidOperationException(messages.Result);
    }

    /// <summary>The system forgets a process's peak when it ends.</summary>
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
