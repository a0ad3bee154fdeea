using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Sinew.Benchmarks;

if (args is ["recorder", .. var which])
{
    RecorderBenchmarks.Run(which);
    return;
}

if (args is ["command", .. var commands])
{
    CommandBenchmarks.Run(commands);
    return;
}

// In process, so that a run needs no second restore and build.
IConfig config = DefaultConfig.Instance
    .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
BenchmarkSwitcher.FromAssembly(typeof(RecorderBenchmarks).Assembly)
    .Run(args.Length > 0 ? args : ["--filter", "*"], config);
