using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Events;

/// <summary>
/// The signals of a foot or shank that gait events are read from. It finds its own sagittal axis, so it needs no
/// stand, no side and no neighbour.
/// </summary>
internal sealed class Limb
{
    /// <summary>Slower turning than this is part of no swing.</summary>
    public const double QuietRadPerS = 0.3;

    private const double FinestStepS = 0.004;

    // Events keep their timing up to the first cutoff; the second leaves one hump for each swing.
    private const double EventCutoffHz = 15, OutlineCutoffHz = 5;

    // The acceleration that disturbs a rest as much as turning at 1 rad/s does.
    private const double UnrestMps2 = 3;

    private readonly OrientedSensor _sensor;
    private readonly Vec3 _rightAxis;
    private readonly Trace _unrest;
    private readonly Lazy<Trace> _accel, _slope;

    public Limb(OrientedSensor sensor)
    {
        (double[] timeS, double stepS) = Trace.GridOver(sensor.Track.TimeS, FinestStepS);
        _sensor = sensor;
        Vec3 axis = MainAxis(timeS.Select(sensor.At));
        (double[] rates, double[] forward, double[] unrest) =
            (new double[timeS.Length], new double[timeS.Length], new double[timeS.Length]);
        var flags = new SampleFlags[timeS.Length];
        for (int row = 0; row < timeS.Length; row++)
        {
            RigidMotion motion = sensor.At(timeS[row]);
            (rates[row], flags[row]) = (motion.RateRadPerS.Dot(axis), motion.Flags);
            forward[row] = motion.ToWorld.Rotate(motion.ForceMps2).Dot(Forward(motion, axis));
            unrest[row] = motion.RateRadPerS.Length + (HasAccelerometer ? AccelSizeMps2(motion) / UnrestMps2 : 0);
        }

        Trace Of(double[] values) => new(timeS, stepS, values) { Flags = flags };
        Trace Read(Func<RigidMotion, double> read) => Of(Array.ConvertAll(timeS, atS => read(sensor.At(atS))));
        OutlineRadPerS = Of([.. rates]).Smooth(OutlineCutoffHz);
        (RateRadPerS, ForwardMps2) = (Of(rates).Smooth(EventCutoffHz), Of(forward));
        double asFound = Swinging(OutlineRadPerS);
        OutlineRadPerS.Negate();
        bool pointsRight = asFound >= Swinging(OutlineRadPerS);
        _rightAxis = pointsRight ? axis : -axis;
        foreach (Trace trace in pointsRight ? [OutlineRadPerS] : new[] { RateRadPerS, ForwardMps2 })
        {
            trace.Negate();
        }

        _unrest = Of(unrest).Smooth(OutlineCutoffHz);
        _accel = new(() => Read(AccelSizeMps2).Smooth(EventCutoffHz));
        _slope = new(() => Read(motion => motion.RateRadPerS.Length).Smooth(EventCutoffHz).Slope());
    }

    public BodyPart Part => _sensor.Track.Segment!.Value.Part;

    public bool HasAccelerometer => _sensor.HasAccelerometer;

    /// <summary>About the axis that points to the wearer's right: positive in mid-swing.</summary>
    public Trace RateRadPerS { get; }

    /// <summary>The same without its ripples.</summary>
    public Trace OutlineRadPerS { get; }

    /// <summary>The level acceleration in the sagittal plane.</summary>
    public Trace ForwardMps2 { get; }

    /// <summary>The size of the acceleration, without gravity.</summary>
    public Trace AccelMps2 => _accel.Value;

    /// <summary>The slope of the size of the rate.</summary>
    public Trace SlopeRadPerS2 => _slope.Value;

    public double StillestS(double fromS, double toS) => Math.Clamp(
        _unrest.TimeS[_unrest.LowestRow(_unrest.RowAt(fromS), _unrest.RowAt(toS))], fromS, toS);

    /// <summary>To the left, within half a turn.</summary>
    public double TurnRad(double fromS, double toS)
    {
        (Vec3 from, Vec3 to) = (Forward(_sensor.At(fromS), _rightAxis), Forward(_sensor.At(toS), _rightAxis));
        return Math.Atan2(from.Cross(to).Z, from.Dot(to));
    }

    /// <summary>The level axis that the sensor turns about most. Turning on the spot has no say in it.</summary>
    private static Vec3 MainAxis(IEnumerable<RigidMotion> motions)
    {
        Vec3 x = Vec3.Zero, y = Vec3.Zero, z = Vec3.Zero;
        foreach (RigidMotion motion in motions.Where(motion => motion.IsKnown))
        {
            Vec3 rate = motion.RateRadPerS.Across(motion.Up);
            (x, y, z) = (x + rate * rate.X, y + rate * rate.Y, z + rate * rate.Z);
        }

        Vec3[] scatter = [x, y, z];
        Vector<double> main = Matrix<double>.Build.Dense(3, 3, (row, column) => scatter[row][column])
            .Evd(Symmetricity.Symmetric).EigenVectors.Column(2);
        return new Vec3(main[0], main[1], main[2]);
    }

    private static Vec3 Forward(in RigidMotion motion, Vec3 rightAxis) =>
        Vec3.UnitZ.Cross(motion.ToWorld.Rotate(rightAxis)).Normalized();

    private static double AccelSizeMps2(RigidMotion motion) =>
        (motion.ToWorld.Rotate(motion.ForceMps2) - World.RestingForceMps2).Length;

    /// <summary>
    /// Greater for the right sign of the axis. A foot swings up in one sweep what it tips down in two, at push-off and
    /// on landing. A shank swings forward faster than it rolls back.
    /// </summary>
    private double Swinging(Trace rate) => Part == BodyPart.Foot
        ? rate.Stretches(value => value > QuietRadPerS).Sum(hump => Math.Pow(rate.Integral(hump.First, hump.Last), 2))
        : rate.Values.Where(value => value > 0).Sum(value => value * value * value);
}
