using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Sinew.Cli;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion.Body;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;

namespace Sinew.Benchmarks;

/// <summary>
/// The <c>sinew</c> command as a whole process, on simulated walks. Those take longer to make than to analyse, so
/// they are kept in <c>artifacts/</c>.
/// </summary>
internal static class CommandBenchmarks
{
    private static readonly string Folder = Path.Combine("artifacts", "benchmarks");

    /// <param name="which">Any of help, trial, hour and day; none for all.</param>
    public static void Run(string[] which)
    {
        (string Name, Action Run)[] all =
        [
            ("help", () => Show("--help", runs: 21, "--help")),
            ("trial", () => Analyse(seconds: 30, runs: 11)),
            ("hour", () => Analyse(seconds: 3600, runs: 3)),
            ("day", () => Analyse(seconds: 36_000, runs: 1)),
        ];
        Directory.CreateDirectory(Folder);
        foreach ((string _, Action run) in all.Where(each => which.Length == 0 || which.Contains(each.Name)))
        {
            run();
        }
    }

    private static void Analyse(int seconds, int runs)
    {
        string results = Path.Combine(Folder, "results");
        Show($"analyze {seconds} s of 7 IMUs and 2 insoles", runs, "analyze", Walk(seconds), "--out", results);
        Directory.Delete(results, recursive: true);
    }

    private static string Walk(int seconds)
    {
        string path = Path.Combine(Folder, $"walk-{seconds}.sinew"), draft = $"{path}.part";
        if (File.Exists(path))
        {
            return path;
        }

        Console.Error.WriteLine($"Simulating {path}.");
        File.Delete(draft);
        Kit kit = Kit.Of(Kit.Sets["lower-body"]);
        var bench = new VirtualBench(kit.Nodes, Scene.Of(Scenarios.Create("walk", new Wearer(72, 1.75))), new(1));
        using (RecordingWriter writer = RecordingWriter.Create(draft, kit.Nodes, new WearerDetails(), default))
        {
            bench.Store = (facts, now) => writer.Append(facts, now, default);
            bench.Finish(seconds);
        }

        File.Move(draft, path);
        return path;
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
        while (!sinew.WaitForExit(50))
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
