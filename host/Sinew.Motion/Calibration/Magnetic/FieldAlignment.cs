using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Inertial;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Magnetic;

/// <summary>
/// Rotates a magnetometer onto the other triads' axes. Once it is there, the field turns as the gyro says, and makes
/// the same angle with the vertical in every pose.
/// </summary>
internal sealed class FieldAlignment
{
    // Long enough for a turn to stand out from the noise, and too short for the gyro to drift.
    private const double SpanS = 0.7;
    private const double LeastTurnRad = 0.35;
    private const int MostTurns = 300;
    private const int LeastTurns = 20;
    private const int LeastPoses = 6;

    // The unit of the magnetometer's delay among the parameters.
    private const double DelayUnitS = 0.1;

    private readonly Turn[] _turns;
    private readonly (Vec3 Field, Vec3 Up)[] _poses;

    private FieldAlignment(Turn[] turns, (Vec3, Vec3)[] poses)
    {
        _turns = turns.Length >= LeastTurns ? turns : [];
        _poses = poses.Length >= LeastPoses ? poses : [];
    }

    /// <param name="gyro">Null if there is none that can be relied on, and likewise the accelerometer.</param>
    public static TriadFit Align(TriadFit fit, Handling handling, TriadModel? gyro, TriadModel? accel)
    {
        if (fit.Accepted is not { } mag)
        {
            return fit;
        }

        var alignment = new FieldAlignment(
            gyro is null ? [] : Turns(handling, mag, gyro), accel is null ? [] : Poses(handling, mag, accel));
        return alignment._turns.Length + alignment._poses.Length > 0
            ? alignment.Apply(fit, mag)
            : fit with { Notes = ["With no gyro or still poses to compare it with, it stays on its own axes."] };
    }

    private static (Vec3, Vec3)[] Poses(Handling handling, TriadModel mag, TriadModel accel) =>
    [
        .. from pose in handling.Poses
           let readings = handling.Raw.Mag![pose.Start..pose.End].Where(reading => reading.IsFinite).ToArray()
           where readings.Length > 0
           select (mag.Apply(readings.Mean()).Normalized(), accel.Apply(pose.Accel).Normalized()),
    ];

    private static Turn[] Turns(Handling handling, TriadModel mag, TriadModel gyro)
    {
        RawImu raw = handling.Raw;
        (Quat[] path, int[] breaks) = Integrate(handling, gyro);
        int[] rows = FieldFit.FreshRows(raw.Mag!);
        Sight SightAt(int row) => new(mag.Apply(raw.Mag![row]).Normalized(), gyro.Apply(raw.Gyro![row]));
        List<Turn> turns = [];
        for (int first = 0, last = 0; first < rows.Length; first++)
        {
            while (last < rows.Length - 1 && raw.TimeS[rows[last]] < raw.TimeS[rows[first]] + SpanS)
            {
                last++;
            }

            (int from, int to) = (rows[first], rows[last]);
            Quat rotation = path[from].Inverse * path[to];
            if (breaks[from] == breaks[to] && rotation.AngleRad > LeastTurnRad)
            {
                turns.Add(new Turn(SightAt(from), SightAt(to), rotation));
            }
        }

        return [.. turns.Thinned(MostTurns)];
    }

    /// <summary>The gyro's orientation at each row, and how often it has lost track by then.</summary>
    private static (Quat[] Path, int[] Breaks) Integrate(Handling handling, TriadModel gyro)
    {
        RawImu raw = handling.Raw;
        Quat[] path = [.. raw.TimeS.Select(_ => Quat.Identity)];
        int[] breaks = new int[path.Length];
        for (int row = 1; row < path.Length; row++)
        {
            Vec3 rateRadPerS = gyro.Apply((raw.Gyro![row - 1] + raw.Gyro[row]) / 2);
            path[row] = path[row - 1] * Quat.FromRotationVector(rateRadPerS * (raw.TimeS[row] - raw.TimeS[row - 1]));
            breaks[row] = breaks[row - 1] + (handling.IsHoleAfter(row - 1) || handling.IsClipped(row) ? 1 : 0);
        }

        return (path, breaks);
    }

    private static Matrix3 Rotated(Matrix3 axes, double[] x) =>
        Matrix3.Of(Quat.FromRotationVector(new Vec3(x[0], x[1], x[2]))) * axes;

    private TriadFit Apply(TriadFit fit, TriadModel mag)
    {
        // A field and its opposite turn alike, so of each such pair of maps the one with fewer minus signs is tried.
        Matrix3 axes = AxisMaps.All.Where(map => map.Entries.Sum() > 0)
            .MinBy(map => Residuals(map, 0).Sum(residual => residual * residual));
        double[] x = LeastSquares.Minimise(4, at => Residuals(Rotated(axes, at), at[3] * DelayUnitS));
        Matrix3 rotation = Rotated(axes, x);
        double angleDeg = double.RadiansToDegrees(new Vec3(x[0], x[1], x[2]).Length);
        TriadFit aligned = fit with { Model = mag with { Matrix = rotation * mag.Matrix } };
        aligned = aligned.With(Agreement(rotation, x[3] * DelayUnitS));

        // Where no rotation fits, the nearest one says nothing about the axes.
        return aligned.IsRefused ? aligned : aligned.With(
            AxisMaps.Check(TriadFit.Mag, axes),
            Check.AtMost(
                "rotation onto the accelerometer", angleDeg, "°", 10, 20,
                "The magnetometer sits askew, or the field is disturbed. Check its mounting, and try elsewhere."));
    }

    private IEnumerable<Check> Agreement(Matrix3 rotation, double delayS)
    {
        const string Advice = "The field changed its direction as the sensor moved. Move a metre from steel, magnets "
            + "and electronics, and turn the sensor on the spot.";
        if (_turns.Length > 0)
        {
            double missRad = _turns.Select(turn => turn.Miss(rotation, delayS)).RmsFrom(Vec3.Zero);
            yield return Check.AtMost(
                "disagreement with the gyro", double.RadiansToDegrees(missRad), "°", 3, 7, Advice);
        }

        if (_poses.Length > 0)
        {
            double scatterRad = DipsRad(rotation).StandardDeviation();
            yield return Check.AtMost("scatter of the dip", double.RadiansToDegrees(scatterRad), "°", 1, 3, Advice);
        }
    }

    private double[] DipsRad(Matrix3 rotation) =>
        Array.ConvertAll(_poses, pose => double.DegreesToRadians(Vec3.AngleDeg(rotation * pose.Field, pose.Up)));

    private double[] Residuals(Matrix3 rotation, double delayS)
    {
        // A pose is the mean of many readings, and a turn rests on two. The last term settles a delay without turns.
        const double PoseWeight = 3;
        double[] dipsRad = DipsRad(rotation);
        double meanRad = dipsRad.Mean();
        return
        [
            .. _turns.Select(turn => turn.Miss(rotation, delayS))
                .SelectMany(miss => (double[])[miss.X, miss.Y, miss.Z]),
            .. dipsRad.Select(dipRad => PoseWeight * (dipRad - meanRad)),
            0.1 * delayS,
        ];
    }

    /// <summary>The field's direction as it was read, and the rate of turn just then.</summary>
    private readonly record struct Sight(Vec3 Field, Vec3 RateRadPerS)
    {
        public Vec3 Now(Matrix3 rotation, double delayS) =>
            Quat.FromRotationVector(RateRadPerS * delayS).RotateBack(rotation * Field);
    }

    private readonly record struct Turn(Sight Before, Sight After, Quat Rotation)
    {
        public Vec3 Miss(Matrix3 rotation, double delayS) =>
            Rotation.RotateBack(Before.Now(rotation, delayS)) - After.Now(rotation, delayS);
    }
}
