using BenchmarkDotNet.Attributes;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Orientation.Smoothing;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Rigs;

namespace Sinew.Benchmarks;

/// <summary>The time and memory per sample, on ten minutes of a walking shank at 100 Hz with a magnetometer.</summary>
[MemoryDiagnoser]
public class HostMethodBenchmarks
{
    private const int DurationS = 600;

    private readonly ImuTrack _track =
        new WornSensor(Scenarios.Create("walk", new Wearer(70, 1.75)), new Segment(BodyPart.Shank, Side.Left), seed: 1)
            .Record(DurationS);

    [Benchmark(OperationsPerInvoke = DurationS * 100)]
    public OrientationTrack Smooth() => new SmootherMethod().Estimate(_track);

    [Benchmark(OperationsPerInvoke = DurationS * 100)]
    public OrientationTrack Slajpah() => new SlajpahMethod().Estimate(_track);
}
