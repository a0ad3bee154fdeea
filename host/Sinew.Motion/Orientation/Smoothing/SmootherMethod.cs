using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>Orientation from the whole recording: first tilt from the gyro and accelerometer, then heading.</summary>
public sealed class SmootherMethod(SmootherSettings? settings = null) : IOrientationMethod
{
    private readonly SmootherSettings _settings = settings ?? new SmootherSettings();

    public string Name => "smooth";

    /// <exception cref="InputException">The track has no gyro or no accelerometer.</exception>
    public OrientationTrack Estimate(ImuTrack track)
    {
        var readings = new Readings(track);
        var flags = new SampleFlags[readings.Count];
        if (readings.Count == 0)
        {
            return readings.ForEveryRow(new OrientationTrack([], flags));
        }

        Block[] blocks = Block.Divide(readings);
        double[] rest = Rest.Find(blocks);
        var tilt = new TiltProblem(readings, blocks, rest, _settings);
        Quat[] sensorToWorld = tilt.Solve();
        new HeadingProblem(readings, blocks, rest, sensorToWorld, tilt, _settings).Solve(flags);
        return readings.ForEveryRow(new OrientationTrack(sensorToWorld, flags));
    }
}
