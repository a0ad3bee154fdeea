using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>What lies between two rests. It begins and ends a little inside them, so that none of it is lost.</summary>
/// <param name="AccelBefore">The mean reading around its first row, which a hand's slow drift has not yet left.</param>
/// <param name="Steps">The gyro's reading, less its bias, times the time from each row to the next.</param>
internal sealed record Move(Vec3 AccelBefore, Vec3 AccelAfter, Vec3[] Steps, bool IsClipped, bool HasGap)
{
    public bool IsWhole => !IsClipped && !HasGap;

    /// <summary>The sensor after the move, in its frame before it.</summary>
    public Quat Rotation(Matrix3 gyro)
    {
        Quat rotation = Quat.Identity;
        foreach (Vec3 step in Steps)
        {
            rotation *= Quat.FromRotationVector(gyro * step);
        }

        return rotation;
    }

    /// <summary>Where the gyro puts the vertical after the move, less where the accelerometer finds it.</summary>
    public Vec3 Miss(Matrix3 gyro, TriadModel accel) =>
        Rotation(gyro).RotateBack(accel.Apply(AccelBefore).Normalized()) - accel.Apply(AccelAfter).Normalized();

    public double TiltDeg(TriadModel accel) => Vec3.AngleDeg(accel.Apply(AccelBefore), accel.Apply(AccelAfter));
}

/// <summary>A sensor's readings, divided into rests and the moves between them.</summary>
internal sealed class Handling
{
    private const double EdgeS = 0.6;

    // A hand's turn can be bridged across a lost sample or two, and no more.
    private const double LongestHoleS = 0.025;

    private readonly double _stepS;
    private readonly Lazy<bool[]> _clipped;

    public Handling(RawImu raw)
    {
        Raw = raw = WithoutEmptyRows(raw);
        _stepS = Timing.TypicalStepS(raw.TimeS);
        _clipped = new(() => Clipping.Find(raw.Gyro!, raw.Flags));
        Rests = raw is { Gyro: null, Accel: null } ? [] : Stillness.Find(raw);
        Poses = [.. Rests.Where(rest => rest.IsPose)];
        GyroBias = Poses.WeightedMean(pose => pose.Gyro, pose => pose.DurationS / Square(pose.GyroScatter + 1e-12));
        RoughAccel = TriadModel.Identity with
        {
            Bias = raw.Accel is null || Poses.Count == 0 ? Vec3.Zero : RoughBias([.. Poses.Select(pose => pose.Accel)]),
        };
    }

    /// <summary>The rows that have the gyro's and the accelerometer's readings.</summary>
    public RawImu Raw { get; }

    public IReadOnlyList<Rest> Rests { get; }

    public IReadOnlyList<Rest> Poses { get; }

    /// <summary>The mean at rest, in which a table counts for more than a hand. NaN without a pose.</summary>
    public Vec3 GyroBias { get; }

    /// <summary>Gives the vertical to within some degrees, before any fit.</summary>
    public TriadModel RoughAccel { get; }

    /// <summary>The vertical in each pose, but for those that repeat an earlier one.</summary>
    public List<Vec3> DistinctUps() => Directions.Distinct(Poses.Select(pose => RoughAccel.Apply(pose.Accel)));

    /// <summary>The moves from each of these rests to the next. Needs a gyro and an accelerometer.</summary>
    public List<Move> MovesBetween(IReadOnlyList<Rest> rests) => [.. rests.Zip(rests.Skip(1), MoveBetween)];

    /// <summary>Whether samples are missing between a row and the next.</summary>
    public bool IsHoleAfter(int row) => Raw.TimeS[row + 1] - Raw.TimeS[row] > 1.5 * _stepS + LongestHoleS;

    public bool IsClipped(int row) => _clipped.Value[row];

    private static double Square(double value) => value * value;

    /// <summary>The centre of the poses' sphere, once they are spread enough to put it somewhere likely.</summary>
    private static Vec3 RoughBias(Vec3[] poses)
    {
        Vec3 zero = Stillness.RoughZero(poses), centre = Ellipsoid.FitSphere(poses).Bias;
        bool isSpread = Directions.Distinct(poses.Select(pose => pose - zero)).Count >= 5;
        return isSpread && (centre - zero).Length < 0.4 * poses.RmsFrom(zero) ? centre : zero;
    }

    private static RawImu WithoutEmptyRows(RawImu raw)
    {
        int[] rows = [.. Enumerable.Range(0, raw.TimeS.Length)
            .Where(row => raw.Gyro?[row].IsFinite != false && raw.Accel?[row].IsFinite != false)];
        T[]? Kept<T>(T[]? column) => column is null ? null : Array.ConvertAll(rows, row => column[row]);
        return rows.Length == raw.TimeS.Length
            ? raw
            : new(Kept(raw.TimeS)!, Kept(raw.Gyro), Kept(raw.Accel), Kept(raw.Mag)) { Flags = Kept(raw.Flags) };
    }

    private Move MoveBetween(Rest from, Rest to)
    {
        int edgeRows = Math.Max(2, (int)(EdgeS / _stepS));
        int before = Math.Min(edgeRows, from.End - from.Start), after = Math.Min(edgeRows, to.End - to.Start);
        int first = from.End - before / 2;
        int[] rows = [.. Enumerable.Range(first, Math.Max(0, to.Start + after / 2 - first))];

        return new Move(
            Raw.Accel![(from.End - before)..from.End].Mean(),
            Raw.Accel![to.Start..(to.Start + after)].Mean(),
            Array.ConvertAll(rows, row =>
                ((Raw.Gyro![row] + Raw.Gyro[row + 1]) / 2 - GyroBias) * (Raw.TimeS[row + 1] - Raw.TimeS[row])),
            rows.Any(IsClipped),
            rows.Any(IsHoleAfter));
    }
}
