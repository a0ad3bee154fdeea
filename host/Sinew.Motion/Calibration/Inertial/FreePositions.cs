using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>
/// Calibration by hand, with no fixture (Tedaldi, Pretto and Menegatti 2014). Gravity has one size in every pose, which
/// gives the accelerometer; each turn must carry one pose's vertical to the next one's, which gives the gyro in the
/// accelerometer's frame.
/// </summary>
internal static class FreePositions
{
    public const int GoodPoseCount = 14;

    // Nine unknowns, or six without the skew, and two more poses to show whether they fit.
    public const int PosesForSkew = 11;
    private const int LeastPoseCount = 8;
    private const double MostGainForSkew = 8;

    // Without the skew in the model, its error is magnified along with the noise.
    private const double MostGain = 4;

    public static TriadFit Accel(Handling handling, double gravityMps2)
    {
        List<Vec3> ups = handling.DistinctUps();
        Check count = Check.AtLeast(
            "still poses in different directions", ups.Count, "", GoodPoseCount, LeastPoseCount,
            "Hold the sensor still for two seconds in more directions: on each face, and on edges and corners.");
        if (count.Refuses)
        {
            return new(TriadFit.Accel, null, [count]);
        }

        // Poses that are tilted about one axis at a time cannot show the skew, but still give biases and scales.
        Vec3[] everyUp = [.. handling.Poses.Select(pose => handling.RoughAccel.Apply(pose.Accel).Normalized())];
        bool withSkew = ups.Count >= PosesForSkew && Ellipsoid.Dilution(everyUp) <= MostGainForSkew;
        string advice = $"The poses leave a side out. Add some with {Directions.Name(Emptiest(ups))} up.";
        Check gain = Check.Conditioning(
            "error gain in the worst direction", Ellipsoid.Dilution(everyUp, withSkew), "", 3,
            withSkew ? MostGainForSkew : MostGain, advice);
        if (gain.Refuses)
        {
            return new(TriadFit.Accel, null, [count, gain]);
        }

        TriadModel unit = Ellipsoid.Fit([.. handling.Poses.Select(pose => pose.Accel)], withSkew);
        TriadModel model = unit with { Matrix = Ellipsoid.UpperTriangular(unit.Matrix) * gravityMps2 };
        Check skew = Check.AtLeast(
            "skews measured", withSkew ? 3 : 0, "", 3, 0,
            "The axes had to be taken as square. Add poses on the corners, where all three axes slope.");
        Check error = CommonChecks.GravityError(handling.Poses, model, gravityMps2);
        return new(TriadFit.Accel, model, [skew, count, gain, error, .. CommonChecks.Shape(model)]);
    }

    public static TriadFit Gyro(Handling handling, TriadModel accel)
    {
        List<Move> all = handling.MovesBetween(handling.Poses);
        Move[] moves = [.. all.Where(move => move.IsWhole && move.TiltDeg(accel) > 10)];
        GyroGuess? guess = GyroGuess.From(moves, accel);
        Check Count(int usable) => Check.AtLeast(
            "usable turns", usable, "", 12, 7,
            CommonChecks.Spoilt(all) + "Make more turns from one still pose to the next, with the gyro running.");
        if (guess is null || Count(moves.Length).Refuses)
        {
            return new(TriadFit.Gyro, null, [Count(guess is null ? 0 : moves.Length)]);
        }

        Matrix3 matrix = Refine(guess.Matrix, moves, accel);
        Move[] kept = WithoutOutliers(moves, matrix, accel);
        matrix = kept.Length < moves.Length ? Refine(matrix, kept, accel) : matrix;
        var model = new TriadModel(matrix, handling.GyroBias);
        return new TriadFit(TriadFit.Gyro, model, [Count(kept.Length), .. Precision(matrix, kept, accel)])
            .With([AxisMaps.Check(TriadFit.Gyro, guess.Axes), .. CommonChecks.Shape(model)]);
    }

    /// <summary>The face, edge or corner that is furthest from all of these.</summary>
    public static Vec3 Emptiest(IReadOnlyList<Vec3> ups) =>
        Directions.OfCube.MinBy(direction => ups.Select(direction.Dot).DefaultIfEmpty().Max());

    private static Matrix3 Refine(Matrix3 start, Move[] moves, TriadModel accel) =>
        Changed(start, LeastSquares.Minimise(9, change => Misses(Changed(start, change), moves, accel)));

    private static Matrix3 Changed(Matrix3 matrix, double[] change) =>
        (Matrix3.Identity + Matrix3.FromEntries(change)) * matrix;

    private static double[] Misses(Matrix3 gyro, Move[] moves, TriadModel accel) =>
        [.. moves.Select(move => move.Miss(gyro, accel)).SelectMany(miss => (double[])[miss.X, miss.Y, miss.Z])];

    // A knock against the table is too short for the gyro to follow, and spoils that one turn.
    private static Move[] WithoutOutliers(Move[] moves, Matrix3 gyro, TriadModel accel)
    {
        double[] missesRad = [.. moves.Select(move => move.Miss(gyro, accel).Length)];
        double limitRad = Math.Max(4 * missesRad.Median(), double.DegreesToRadians(0.5));
        return [.. moves.Where((_, index) => missesRad[index] <= limitRad)];
    }

    private static Check[] Precision(Matrix3 gyro, Move[] moves, TriadModel accel)
    {
        // A miss lies across the vertical, so each turn gives two numbers.
        double squares = Misses(gyro, moves, accel).Sum(miss => miss * miss);
        double variance = squares / Math.Max(1, 2 * moves.Length - 9);
        double gain = LeastSquares
            .Covariance(LeastSquares.Jacobian(change => Misses(Changed(gyro, change), moves, accel), new double[9]))
            .Diagonal().Maximum();
        return
        [
            Check.AtMost(
                "error of the vertical after a turn", double.RadiansToDegrees(Math.Sqrt(squares / moves.Length)), "°",
                1, 3, "The gyro does not follow the turns. Turn smoothly, and set the sensor down without a knock."),
            Check.Conditioning(
                "uncertainty of the matrix", 100 * Math.Sqrt(variance * gain), "%", 0.5, 2,
                "The turns are too alike. Turn about each of the three axes, by a quarter turn or more."),
        ];
    }
}
