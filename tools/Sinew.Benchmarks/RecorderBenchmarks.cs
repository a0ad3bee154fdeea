using System.Diagnostics;
using System.Net;
using MathNet.Numerics.Statistics;
using Sinew.Cli;
using Sinew.Cli.Recording;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion.Body;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Network;

namespace Sinew.Benchmarks;

/// <summary>
/// The whole recorder under load, which takes minutes and is no job for BenchmarkDotNet. On real sockets the nodes run
/// in a process of their own, so that this one's processor time is the recorder's.
/// </summary>
internal static class RecorderBenchmarks
{
    private static readonly WearerDetails Wearer = new(null, 72, 1.75);

    /// <param name="which">Any of live, many and memory; none for all.</param>
    public static void Run(string[] which)
    {
        (string Name, Action<string> Run)[] all = [("live", Live), ("many", Many), ("memory", Memory)];
        foreach ((string _, Action<string> run) in all.Where(each => which.Length == 0 || which.Contains(each.Name)))
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("sinew-benchmark-");
            try
            {
                run(folder.FullName);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static void Live(string folder)
    {
        List<double> lateMs = [];
        (string load, string completeness) = Record(folder, Kit.Of(Kit.Sets["full-body"]), seconds: 300, lateMs);
        Console.WriteLine($"17 nodes, 300 s: {load}; {completeness}; sampling to live pose "
            + $"{lateMs.Median():F0} ms median, {lateMs.Quantile(0.95):F0} ms at 95 %, over {lateMs.Count} frames");
    }

    private static void Many(string folder)
    {
        Kit kit = Kit.Of(Kit.Sets["lower-body"]);
        IEnumerable<NodePlacement> spares =
            Enumerable.Range(0, 256 - kit.Nodes.Count).Select(_ => new NodePlacement(NodePlacement.MadeUpId(), null));
        (string load, string completeness) = Record(folder, kit with { Nodes = [.. kit.Nodes, .. spares] }, 60, []);
        Console.WriteLine($"256 nodes, 60 s: {load}; {completeness}");
    }

    private static (string Load, string Completeness) Record(
        string folder, Kit kit, int seconds, List<double> lateMs)
    {
        string kitPath = Path.Combine(folder, "kit.json");
        KitFile.Create(kitPath, kit);
        var target = new RecordingTarget(Path.Combine(folder, "walk.sinew"), kit.Nodes, Wearer, Earlier: null);
        using var recorder = new KitRecorder(target, kit, new IPEndPoint(IPAddress.Loopback, 0));

        // A frame's time is when its samples were taken, plus loopback's shortest delay of well under a millisecond.
        recorder.Body.Framed += frame =>
            lateMs.AddRange(
                frame[new(BodyPart.Shank, Side.Left)].AnglesDeg.IsFinite ? [1000 * (recorder.NowS - frame.TimeS)] : []);
        string[] arguments =
        [
            typeof(SinewCommand).Assembly.Location, "simulate", "--kit", kitPath,
            "--host", $"{recorder.Address}", "--seconds", $"{seconds}",
        ];
        using Process nodes =
            Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
        TimeSpan before = Environment.CpuUsage.TotalTime;

        // The start also pays for compiling the code and for the first alignments.
        Task<TimeSpan> halfway = Task.Delay(TimeSpan.FromSeconds(seconds / 2.0))
            .ContinueWith(_ => Environment.CpuUsage.TotalTime, TaskScheduler.Default);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false);
        new RecordingRun(recorder, terminal, new Ending(() => nodes.HasExited, RecordingRun.UsualPatienceS, default))
            .SeeThrough();
        double share = (Environment.CpuUsage.TotalTime - before).TotalSeconds / recorder.RunningS;
        double lateShare =
            (Environment.CpuUsage.TotalTime - halfway.Result).TotalSeconds / (recorder.RunningS - seconds / 2.0);
        Receiver.NodeLink[] links = [.. recorder.Reception.Nodes.Values];
        return ($"{share:P1} of one core, {lateShare:P1} in the second half",
            $"{links.Count(link => link is { Samples: > 0, IsComplete: true })} nodes complete "
            + $"in {recorder.RunningS:F0} s, "
            + $"{links.Sum(link => link.Samples)} samples, {links.Sum(link => link.Lost)} lost");
    }

    /// <summary>The receiver, the file and the live chain on virtual time.</summary>
    private static void Memory(string folder)
    {
        Kit kit = Kit.Of(Kit.Sets["full-body"]);
        Scene scene = Scene.Of(Scenarios.Create("walk", new Wearer(72, 1.75)));
        var bench = new VirtualBench(kit.Nodes, scene, new KitHardware(1), new NetworkFaults { Loss = 0.02 });
        using RecordingWriter writer =
            RecordingWriter.Create(Path.Combine(folder, "day.sinew"), kit.Nodes, Wearer, default);
        var chain = new LiveChain(kit.Nodes, Wearer);
        bench.Host!.Learnt += chain.Add;
        bench.Store = (facts, now) =>
        {
            writer.Append(facts, now, default);
            chain.Advance(now.Seconds);
        };
        for (int hour = 1; hour <= 8; hour++)
        {
            bench.Nodes.RunUntil(3600 * hour);
            Console.WriteLine(
                $"17 nodes, hour {hour}: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} MB on the heap, "
                + $"{Environment.WorkingSet / 1e6:F0} MB in all, "
                + $"file {new FileInfo(Path.Combine(folder, "day.sinew")).Length / 1e6:F0} MB");
        }
    }
}
