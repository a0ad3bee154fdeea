using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;

namespace Sinew.Simulator.Sensing;

/// <summary>Worn, imperfect sensors as tables would give them: no firmware, no network, and one even clock.</summary>
internal static class IdealTrial
{
    private const double RateHz = 100;

    /// <summary>Times are the scene's. As from a chip, a reading is the mean over the 10 ms before its time.</summary>
    public static Trial Of(
        IBodyMotion body, IEnumerable<Segment> segments, Wearing wearing, double fromS, double toS, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(toS, fromS);
        int rows = (int)Math.Floor((toS - fromS) * RateHz + 1e-6) + 1;
        double[] timeS = [.. Enumerable.Range(0, rows).Select(row => fromS + row / RateHz)];
        var shared = new SharedBody(body);
        var sensors = segments.Select(segment => (
            segment.Name,
            Source: wearing.ImuOn(shared, segment, RandomFor(segment, seed)),
            Gyro: new Vec3[rows], Accel: new Vec3[rows], Mag: new Vec3[rows])).ToArray();
        for (int row = 0; row < rows; row++)
        {
            foreach (var sensor in sensors)
            {
                (sensor.Gyro[row], sensor.Accel[row], sensor.Mag[row]) = sensor.Source.At(timeS[row]);
            }
        }

        return new Trial("simulated")
        {
            Imus = [.. sensors.Select(sensor => new ImuTrack(sensor.Name, [.. timeS])
            {
                GyroRadPerS = sensor.Gyro,
                AccelMps2 = sensor.Accel,
                MagUt = sensor.Source.HasMagnetometer ? sensor.Mag : null,
            })],
            Sensors = [.. sensors.Select(sensor => SensorFacts.Of(sensor.Name, timeS))],
        };
    }

    /// <summary>The truth about a sensor in the trials of that seed, in the neutral stand and before a slip.</summary>
    public static Mounting MountingOf(IBodyMotion body, Segment segment, int seed) =>
        new WornImu(body, segment, RandomFor(segment, seed)).Mounting;

    /// <summary>A sensor is the same whichever others are worn.</summary>
    private static Random RandomFor(Segment segment, int seed)
    {
        var seeds = new Random(seed);
        return new Random(Segment.All.Select(each => (each, seeds.Next())).First(pair => pair.each == segment).Item2);
    }

    /// <summary>Keeps the two instants that every sensor asks for to make a sample. For one thread only.</summary>
    private sealed class SharedBody(IBodyMotion body) : IBodyMotion
    {
        private (double TimeS, BodyState? State) _older = (double.NaN, null);
        private (double TimeS, BodyState? State) _newer = (double.NaN, null);

        public Wearer Wearer => body.Wearer;

        public double DurationS => body.DurationS;

        public BodyState At(double timeS)
        {
            if (timeS != _older.TimeS && timeS != _newer.TimeS)
            {
                (_older, _newer) = (_newer, (timeS, body.At(timeS)));
            }

            return (timeS == _older.TimeS ? _older : _newer).State!;
        }
    }
}
