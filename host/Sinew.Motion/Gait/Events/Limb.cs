using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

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
        RigidMotion[] motions = Array.ConvertAll(timeS, sensor.At);
        SampleFlags[] flags = Array.ConvertAll(motions, motion => motion.Flags);
        Trace Of(Func<RigidMotion, double> read) => new(timeS, stepS, [.. motions.Select(read)]) { Flags = flags };

        Vec3 axis = MainAxis(motions);
        Trace rate = Of(motion => motion.RateRadPerS.Dot(axis)), outline = rate.Smoothed(OutlineCutoffHz);
        _sensor = sensor;
        bool pointsRight = Swinging(outline) >= Swinging(outline.Negated());
        _rightAxis = pointsRight ? axis : -axis;
        RateRadPerS = (pointsRight ? rate : rate.Negated()).Smoothed(EventCutoffHz);
        OutlineRadPerS = pointsRight ? outline : outline.Negated();
        ForwardMps2 = Of(motion => motion.ToWorld.Rotate(motion.ForceMps2).Dot(Forward(motion)));

        Trace accel = Of(motion => (motion.ToWorld.Rotate(motion.ForceMps2) - World.RestingForceMps2).Length);
        Trace speed = Of(motion => motion.RateRadPerS.Length);
        _accel = new(() => accel.Smoothed(EventCutoffHz));
        _slope = new(() => speed.Smoothed(EventCutoffHz).Slope());
        double[] unrest = [.. speed.Values.Zip(accel.Values, (turn, push) => turn + push / UnrestMps2)];
        unrest = HasAccelerometer ? unrest : speed.Values;
        _unrest = new Trace(timeS, stepS, unrest).Smoothed(OutlineCutoffHz);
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
        (Vec3 from, Vec3 to) = (Forward(_sensor.At(fromS)), Forward(_sensor.At(toS)));
        return Math.Atan2(from.Cross(to).Z, from.Dot(to));
    }

    /// <summary>The level axis that the sensor turns about most. Turning on the spot has no say in it.</summary>
    private static Vec3 MainAxis(RigidMotion[] motions)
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

    private Vec3 Forward(RigidMotion motion) => Vec3.UnitZ.Cross(motion.ToWorld.Rotate(_rightAxis)).Normalized();

    /// <summary>
    /// Greater for the right sign of the axis. A foot swings up in one sweep what it tips down in two, at push-off and
    /// on landing. A shank swings forward faster than it rolls back.
    /// </summary>
    private double Swinging(Trace rate) => Part == BodyPart.Foot
        ? rate.Stretches(value => value > QuietRadPerS).Sum(hump => Math.Pow(rate.Integral(hump.First, hump.Last), 2))
        : rate.Values.Where(value => value > 0).Sum(value => value * value * value);
}
