using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests;

/// <summary>Two segments that share a joint centre and move by formula, with a sensor on each.</summary>
/// <param name="Upper">Segment to world, over time.</param>
/// <param name="Joint">Lower segment to upper, over time.</param>
internal sealed record Limb(Func<double, Quat> Upper, Func<double, Quat> Joint)
{
    private const double DifferenceS = 1e-4;

    public Quat UpperToSensor { get; init; } = Quat.Identity;

    public Quat LowerToSensor { get; init; } = Quat.Identity;

    /// <summary>From the joint centre to the sensor, in the segment's frame.</summary>
    public Vec3 UpperSensorM { get; } = new(0.03, 0.07, 0.2);

    public Vec3 LowerSensorM { get; } = new(0.04, 0.03, -0.15);

    /// <summary>How far the lower sensor's world is turned from the upper one's.</summary>
    public double HeadingErrorRad { get; init; }

    public double GyroNoiseRadPerS { get; init; }

    public double AccelNoiseMps2 { get; init; }

    public Vec3 LowerBiasRadPerS { get; init; }

    public bool HasMagnetometers { get; init; } = true;

    public static double Wave(double atS, double hz, double fromDeg, double toDeg) =>
        double.DegreesToRadians(fromDeg + (toDeg - fromDeg) * (1 - Math.Cos(2 * Math.PI * hz * atS)) / 2);

    /// <summary>Starts upright and swings about all three axes.</summary>
    public static Quat Circling(double atS) =>
        Quat.AboutZ(Wave(atS, 0.23, 0, 70)) * Quat.AboutY(Wave(atS, 0.61, 0, -50))
        * Quat.AboutX(Wave(atS, 0.43, 0, 35));

    public static double[] Instants(double seconds, double rateHz) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(row => row / rateHz)];

    public BodySignals Signals(Segment lower, double[] instantsS)
    {
        var random = new Random(1);
        return new BodySignals(
            [
                Sensor(lower.Parent(), Upper, UpperToSensor, UpperSensorM, 0, Vec3.Zero),
                Sensor(lower, t => Upper(t) * Joint(t), LowerToSensor, LowerSensorM, HeadingErrorRad, LowerBiasRadPerS),
            ],
            []);

        Vec3 Noise(double sd) =>
            new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5)
            * (sd * Math.Sqrt(12));

        OrientedSensor Sensor(
            Segment segment, Func<double, Quat> toWorld, Quat toSensor, Vec3 placeM, double headingRad, Vec3 bias)
        {
            Quat Own(double t) => toWorld(t) * toSensor.Inverse;
            Vec3 PlaceM(double t) => Upper(t).Rotate(new Vec3(0, 0, -0.4)) + toWorld(t).Rotate(placeM);
            Vec3 Rate(double t) =>
                (Own(t - DifferenceS).Inverse * Own(t + DifferenceS)).ToRotationVector() / (2 * DifferenceS);
            Vec3 Force(double t) => Own(t).RotateBack(World.RestingForceMps2
                + (PlaceM(t - DifferenceS) - 2 * PlaceM(t) + PlaceM(t + DifferenceS)) / (DifferenceS * DifferenceS));
            var track = new ImuTrack(segment.Name, instantsS)
            {
                GyroRadPerS = [.. instantsS.Select(t => Rate(t) + bias + Noise(GyroNoiseRadPerS))],
                AccelMps2 = [.. instantsS.Select(t => Force(t) + Noise(AccelNoiseMps2))],
                MagUt = HasMagnetometers ? [.. instantsS.Select(t => Own(t).RotateBack(new Vec3(0, 20, -40)))] : null,
            };
            Quat[] orientations = [.. instantsS.Select(t => Quat.AboutZ(headingRad) * Own(t))];
            return new OrientedSensor(track, new OrientationTrack(orientations, new SampleFlags[instantsS.Length]));
        }
    }
}
