using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Rigs;

/// <summary>An uncalibrated chip on a simulated body, read directly at 100 Hz, with its true orientation.</summary>
internal sealed class WornSensor
{
    private const double RateHz = 100;

    private readonly IBodyMotion _body;
    private readonly Segment _segment;
    private readonly ImperfectImu _chip;
    private readonly Quat _sensorToSegment;

    /// <param name="segment">The pelvis, or a thigh, shank or foot.</param>
    /// <param name="seed">Decides the mounting, the chip's errors and its noise.</param>
    public WornSensor(IBodyMotion body, Segment segment, int seed)
    {
        var random = new Random(seed);
        var exact = new WornImu(body, segment, random);
        (_body, _segment, _chip) = (body, segment, new ImperfectImu(exact, random));

        // The body stands before time 0, when exact readings show up and north.
        ImuSignal standing = exact.At(-1);
        Vec3 up = standing.AccelMps2.Normalized(), north = standing.MagUt.Across(up).Normalized();
        _sensorToSegment = body.At(-1)[segment].ToWorld.Inverse * Quat.FromAxes(north.Cross(up), north, up).Inverse;
    }

    public Quat SensorToWorldAt(double timeS) => _body.At(timeS)[_segment].ToWorld * _sensorToSegment;

    public ImuTrack Record(double durationS)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)(durationS * RateHz)).Select(row => row / RateHz)];
        ImuSignal[] signals = Array.ConvertAll(timeS, _chip.At);
        return new ImuTrack(_segment.Name, timeS)
        {
            GyroRadPerS = Array.ConvertAll(signals, signal => signal.GyroRadPerS),
            AccelMps2 = Array.ConvertAll(signals, signal => signal.AccelMps2),
            MagUt = Array.ConvertAll(signals, signal => signal.MagUt),
        };
    }
}
