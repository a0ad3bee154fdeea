using BenchmarkDotNet.Attributes;
using Sinew.Core.Orientation;
using Sinew.Motion.Geometry;

namespace Sinew.Benchmarks;

/// <summary>The time per sample, on a minute of rest and tumbling at 100 Hz with a field in every sample.</summary>
[MemoryDiagnoser, MedianColumn, MinColumn]
public class OrientationBenchmarks
{
    private const int Count = 6000;
    private const float PeriodS = 0.01f;

    private readonly Sample[] _samples = Record();
    private readonly MadgwickFilter _madgwick = new(PeriodS, gainRadPerS: 0.1f);
    private readonly OrientationFilter _node = new(PeriodS);

    /// <summary>A filter that does not follow the motion is not worth timing.</summary>
    [GlobalSetup]
    public void CheckBothFollow()
    {
        Madgwick();
        Node();
        (float w, float x, float y, float z) = _madgwick.SensorToWorld;
        Quat[] estimates =
            [Quat.AboutZ(Math.PI / 2) * new Quat(w, x, y, z), new(_node.Qw, _node.Qx, _node.Qy, _node.Qz)];
        if (!estimates.All(estimate => (estimate * Truth(Count - 1).Inverse).AngleRad < 0.05))
        {
            throw new InvalidOperationException("A filter has lost the benchmark's motion.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void Madgwick()
    {
        foreach (ref readonly Sample s in _samples.AsSpan())
        {
            _madgwick.Update(s.Gx, s.Gy, s.Gz, s.Ax, s.Ay, s.Az, s.Mx, s.My, s.Mz);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Node()
    {
        foreach (ref readonly Sample s in _samples.AsSpan())
        {
            _node.Update(s.Gx, s.Gy, s.Gz, s.Ax, s.Ay, s.Az);
            _node.UpdateMagnetometer(s.Mx, s.My, s.Mz);
        }
    }

    /// <summary>Rests for the first quarter and ends where it began, so the minute can be played in a loop.</summary>
    private static Quat Truth(int sample)
    {
        double phase = 2 * Math.PI * Math.Max(0, sample - Count / 4) / (Count * 3 / 4);
        return Quat.AboutZ(Math.Sin(5 * phase)) * Quat.AboutX(Math.Sin(13 * phase)) * Quat.AboutY(Math.Sin(8 * phase));
    }

    private static Sample[] Record()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Count).Select(sample =>
        {
            Quat now = Truth(sample);
            Vec3 g = (Truth(sample - 1).Inverse * now).ToRotationVector() / PeriodS + Noise(0.005);
            Vec3 a = now.RotateBack(World.RestingForceMps2) + Noise(0.1);
            Vec3 m = now.RotateBack(new Vec3(0, 20, -44)) + Noise(1);
            return new Sample(
                (float)g.X, (float)g.Y, (float)g.Z,
                (float)a.X, (float)a.Y, (float)a.Z,
                (float)m.X, (float)m.Y, (float)m.Z);
        })];

        Vec3 Noise(double width) =>
            new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5) * width;
    }

    private readonly record struct Sample(
        float Gx, float Gy, float Gz, float Ax, float Ay, float Az, float Mx, float My, float Mz);
}
