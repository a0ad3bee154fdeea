using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>
/// The 3D method of Jürgens (2016), after Ferraris: a square housing rests on each of its faces, and is turned once
/// round each of its axes. The result is in the housing's frame. Faces and turns may come in any order, and repeat.
/// </summary>
internal static class SixFaces
{
    // Room for a chip that sits askew, and for its bias.
    private const double OnFaceDeg = 15;

    /// <summary>Whether the poses are those of this method, and not free ones.</summary>
    public static bool Suits(Handling handling) =>
        handling.DistinctUps().Count < FreePositions.PosesForSkew
        && OnFaces(handling).Sum(face => face.Count()) > 0.85 * handling.Poses.Count;

    public static Vec3[] MissingFaces(Handling handling) =>
        [.. Directions.OfCube.Take(6).Except(OnFaces(handling).Select(face => face.Key))];

    public static char[] MissingAxes(IEnumerable<FullTurn> turns) =>
        [.. "xyz".Except(turns.Select(turn => "xyz"[Directions.MainAxis(turn.AngleRad)]))];

    public static TriadFit Accel(Handling handling, double gravityMps2)
    {
        Vec3[] missing = MissingFaces(handling);
        Check count = Check.AtLeast(
            "faces", 6 - missing.Length, "", 6, 6,
            $"Rest the housing for two seconds with {string.Join(", ", missing.Select(Directions.Name))} up.");
        if (count.Refuses)
        {
            return new(TriadFit.Accel, null, [count]);
        }

        ILookup<Vec3, Rest> faces = OnFaces(handling);
        Vec3 Reading(Vec3 up) => faces[up].ToArray().WeightedMean(pose => pose.Accel, pose => pose.DurationS);
        Vec3 HalfSpan(Vec3 up) => (Reading(up) - Reading(-up)) / 2;
        Vec3 Middle(Vec3 up) => (Reading(up) + Reading(-up)) / 2;

        // Each axis takes its bias from its own pair of faces, where a sloping table changes nothing.
        var model = new TriadModel(
            Matrix3.FromColumns(HalfSpan(Vec3.UnitX), HalfSpan(Vec3.UnitY), HalfSpan(Vec3.UnitZ)).Inverse * gravityMps2,
            Sets.PerAxis(axis => Middle(Matrix3.Identity[axis])[axis]));
        Check square = Check.AtMost(
            "tilt of the faces",
            faces.SelectMany(face => face.Select(pose => Vec3.AngleDeg(model.Apply(pose.Accel), face.Key)))
                .RootMeanSquare(),
            "°", 1.5, 3, "The table is not level, or the housing not square. Level it, or use the free method.");
        Check error = CommonChecks.GravityError(handling.Poses, model, gravityMps2);
        return new(TriadFit.Accel, model, [count, square, error, .. CommonChecks.Shape(model)]);
    }

    public static TriadFit Gyro(Handling handling, TriadModel accel)
    {
        List<Move> moves = handling.MovesBetween(handling.Rests);
        GyroGuess? guess = GyroGuess.From(moves, accel);
        List<FullTurn> turns = FullTurns.Find(moves, accel, guess?.RadPerUnit);
        char[] missing = MissingAxes(turns);
        string names = string.Join(", ", missing);
        Check count = Check.AtLeast(
            "axes with a full turn", 3 - missing.Length, "", 3, 3,
            $"{CommonChecks.Spoilt(moves)}Turn the housing once round {names}, flat on the table, "
            + "from rest against an edge to rest against the same edge.");
        if (count.Refuses)
        {
            return new(TriadFit.Gyro, null, [count]);
        }

        var model = new TriadModel(Solve(turns), handling.GyroBias);
        var fit = new TriadFit(TriadFit.Gyro, model, [count, .. CommonChecks.Shape(model)]);
        fit = turns.Count > 3 ? fit.With(TurnError(turns, model.Matrix)) : fit;
        return guess is null
            ? fit with { Notes = ["The moves between the faces are not in the data, so the gyro's signs are trusted."] }
            : fit.With(AxisMaps.Check(TriadFit.Gyro, guess.Axes), FlipError(moves, model.Matrix * guess.Axes, accel));
    }

    private static ILookup<Vec3, Rest> OnFaces(Handling handling) =>
        (from pose in handling.Poses
         let up = handling.RoughAccel.Apply(pose.Accel)
         let face = Directions.NearestFace(up)
         where Vec3.AngleDeg(up, face) < OnFaceDeg
         select (face, pose)).ToLookup(found => found.face, found => found.pose);

    private static Matrix3 Solve(List<FullTurn> turns) => Matrix3.FromEntries(
    [
        .. Enumerable.Range(0, 3).SelectMany(axis => LeastSquares.Linear(turns.Select(turn =>
            ((double[])[turn.Integral.X, turn.Integral.Y, turn.Integral.Z], turn.AngleRad[axis])))),
    ]);

    private static Check TurnError(List<FullTurn> turns, Matrix3 gyro) => Check.AtMost(
        "error of a full turn",
        double.RadiansToDegrees(turns.Select(turn => (gyro * turn.Integral - turn.AngleRad).Length).RootMeanSquare()),
        "°", 2, 6, "The turns disagree. Begin and end each one against the same straight edge.");

    // Three turns fit exactly whatever their true angles; the moves between the faces are an independent witness.
    private static Check FlipError(List<Move> moves, Matrix3 gyro, TriadModel accel) => Check.AtMost(
        "error of the vertical after a flip",
        double.RadiansToDegrees(moves.Where(move => move.IsWhole && move.TiltDeg(accel) > 45)
            .Select(move => move.Miss(gyro, accel).Length).Median()),
        "°", 2, 5, "A turn was not a whole one. Begin and end each turn against the same straight edge.");
}
