using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>
/// The motion of a rigid body, with its vectors in the body's own frame. All NaN where it is not known.
/// </summary>
/// <param name="ForceMps2">The specific force at the frame's origin: acceleration less gravity.</param>
internal readonly record struct RigidMotion(
    Quat ToWorld, Vec3 RateRadPerS, Vec3 RateChangeRadPerS2, Vec3 ForceMps2, SampleFlags Flags)
{
    public static RigidMotion Absent => new(Quat.NaN, Vec3.NaN, Vec3.NaN, Vec3.NaN, SampleFlags.None);

    /// <summary>The force may still be unknown, as it is without an accelerometer.</summary>
    public bool IsKnown => ToWorld.IsFinite && RateRadPerS.IsFinite;

    public Vec3 Up => ToWorld.RotateBack(Vec3.UnitZ);

    public Vec3 WorldRateRadPerS => ToWorld.Rotate(RateRadPerS);

    /// <summary>The same motion in another frame on the same body, with the same origin.</summary>
    public RigidMotion InFrame(Quat frameToOwn) => new(
        ToWorld * frameToOwn,
        frameToOwn.RotateBack(RateRadPerS),
        frameToOwn.RotateBack(RateChangeRadPerS2),
        frameToOwn.RotateBack(ForceMps2),
        Flags);

    /// <summary>The same motion in a world that is turned about the vertical.</summary>
    public RigidMotion Headed(double turnRad) => this with { ToWorld = Quat.AboutZ(turnRad) * ToWorld };

    /// <summary>What turning adds to the acceleration of a point away from the origin.</summary>
    public Vec3 TurningAccelMps2(Vec3 pointM) =>
        RateRadPerS.Cross(RateRadPerS.Cross(pointM)) + RateChangeRadPerS2.Cross(pointM);

    public Vec3 WorldForceAtMps2(Vec3 pointM) => ToWorld.Rotate(ForceMps2 + TurningAccelMps2(pointM));
}

/// <summary>A sensor's readings with their orientations, at any instant.</summary>
internal sealed class OrientedSensor(ImuTrack track, OrientationTrack orientation)
{
    private readonly double _stepS = Timing.TypicalStepS(track.TimeS);
    private readonly IReadOnlyList<Vec3> _gyro = track.GyroRadPerS!;
    private readonly IReadOnlyList<Vec3>? _accel = track.AccelMps2;

    public ImuTrack Track => track;

    public SampleFlags[] Flags => orientation.Flags;

    public bool HasAccelerometer => _accel is not null;

    /// <summary>Whether the orientations are another maker's, whose heading may or may not be north.</summary>
    public bool IsFromDevice { get; private init; }

    /// <summary>With the input's own orientations, and rates from them if it has none. No force is made up.</summary>
    public static OrientedSensor FromDevice(ImuTrack track)
    {
        OrientationTrack own = OrientationMethods.Device.Estimate(track);
        ImuTrack turning = track with
        {
            GyroRadPerS = track.HasGyro ? track.GyroRadPerS : DeviceMethod.RatesRadPerS(track.TimeS, own.SensorToWorld),
            AccelMps2 = track.HasAccelerometer ? track.AccelMps2 : null,
        };
        return new OrientedSensor(turning, own) { IsFromDevice = true };
    }

    /// <summary>With the orientations that a node sent.</summary>
    public static OrientedSensor AsRecorded(ImuTrack track) =>
        new(track, new OrientationTrack(track.DeviceOrientation!, track.Flags!));

    /// <summary>
    /// As if the sensor had not turned on its segment between two instants. The change is taken to be in the middle,
    /// and all between them is flagged.
    /// </summary>
    /// <param name="turn">From its frame before to its frame after.</param>
    public OrientedSensor TurnedBack(Quat turn, double fromS, double toS)
    {
        T[] From<T>(IReadOnlyList<T> values, Func<T, T> change) =>
            [.. values.Select((value, row) => track.TimeS[row] >= (fromS + toS) / 2 ? change(value) : value)];
        SampleFlags[] flags = [.. Flags.Select((own, row) =>
            track.TimeS[row] >= fromS && track.TimeS[row] <= toS ? own | SampleFlags.Misplaced : own)];
        return new OrientedSensor(
            track with
            {
                GyroRadPerS = From(_gyro, turn.RotateBack),
                AccelMps2 = _accel is null ? null : From(_accel, turn.RotateBack),
                MagUt = track.MagUt is { } field ? From(field, turn.RotateBack) : null,
            },
            new OrientationTrack(From(orientation.SensorToWorld, toWorld => toWorld * turn), flags))
        {
            IsFromDevice = IsFromDevice,
        };
    }

    /// <summary>With nothing known between two instants.</summary>
    public OrientedSensor Without(double fromS, double toS)
    {
        T[] Blank<T>(IReadOnlyList<T> values, T unknown) =>
            [.. values.Select((value, row) => track.TimeS[row] >= fromS && track.TimeS[row] <= toS ? unknown : value)];
        return new OrientedSensor(
            track with
            {
                GyroRadPerS = Blank(_gyro, Vec3.NaN),
                AccelMps2 = _accel is null ? null : Blank(_accel, Vec3.NaN),
                MagUt = track.MagUt is { } field ? Blank(field, Vec3.NaN) : null,
            },
            new OrientationTrack(Blank(orientation.SensorToWorld, Quat.NaN), Blank(Flags, SampleFlags.Gap)))
        {
            IsFromDevice = IsFromDevice,
        };
    }

    public RigidMotion At(double atS)
    {
        if (Bracket.Around(track.TimeS, _stepS, atS) is not var (before, after, fraction, flags))
        {
            return RigidMotion.Absent with { Flags = SampleFlags.Gap };
        }

        var motion = new RigidMotion(
            Quat.Slerp(orientation.SensorToWorld[before], orientation.SensorToWorld[after], fraction),
            Vec3.Lerp(_gyro[before], _gyro[after], fraction),
            Vec3.Lerp(RateChangeAt(before), RateChangeAt(after), fraction),
            _accel is null ? Vec3.NaN : Vec3.Lerp(_accel[before], _accel[after], fraction),
            flags | Flags[before] | Flags[after]);
        return motion.IsKnown && (_accel is null || motion.ForceMps2.IsFinite)
            ? motion
            : RigidMotion.Absent with { Flags = SampleFlags.Gap };
    }

    /// <summary>How fast the sensor turns; NaN where that is not known.</summary>
    public double SpeedRadPerS(double atS) =>
        Bracket.Around(track.TimeS, _stepS, atS) is { } near ? _gyro[near.Before].Length : double.NaN;

    private Vec3 RateChangeAt(int row)
    {
        int before = Math.Max(row - 1, 0), after = Math.Min(row + 1, _gyro.Count - 1);

        // Stamps that jitter or repeat must not turn a small change into a large derivative.
        double spanS = Math.Max(track.TimeS[after] - track.TimeS[before], (after - before) * _stepS);
        return spanS > 0 ? (_gyro[after] - _gyro[before]) / spanS : Vec3.Zero;
    }
}
