using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>Whole turns about one axis of the housing.</summary>
/// <param name="Integral">Of the gyro's reading, less its bias.</param>
/// <param name="AngleRad">Along that axis, with the sign that the gyro gave it.</param>
internal sealed record FullTurn(Vec3 Integral, Vec3 AngleRad);

/// <summary>Recognises the turns that end on the face where they began.</summary>
internal static class FullTurns
{
    private const double SameFaceDeg = 10;
    private const double OffAxisDeg = 12;

    // Less than this share of the largest move only squares the housing up against its edge.
    private const double NudgeShare = 0.05;

    // More than any chip's scale is out, and less than a quarter turn too many or too few.
    private const double ScaleTolerance = 0.15;

    /// <param name="radPerUnit">
    /// The gyro's rough scale. If it is not known, the usual turn is taken to be a single one.
    /// </param>
    public static List<FullTurn> Find(IReadOnlyList<Move> moves, TriadModel accel, double? radPerUnit)
    {
        Vec3[] integrals = [.. Joined(moves, accel)
            .Where(integral => Vec3.AngleDeg(integral, Directions.NearestFace(integral)) < OffAxisDeg)];
        double oneTurn = Math.Tau / radPerUnit ?? integrals.Select(integral => integral.Length).Median();
        return
        [
            .. from integral in integrals
               let count = Math.Round(integral.Length / oneTurn)
               where count >= 1 && Math.Abs(integral.Length / oneTurn - count) < ScaleTolerance
               select new FullTurn(integral, Directions.NearestFace(integral) * (count * Math.Tau)),
        ];
    }

    // In a file that was cut together, the next rest that is found after a turn may be on another face.
    private static bool IsAboutVertical(Move move, TriadModel accel) =>
        Vec3.AngleDeg(move.Steps.Sum(), accel.Apply(move.AccelBefore))
            is < OffAxisDeg / 2 or > 180 - OffAxisDeg / 2;

    /// <summary>A hand lets go several times in a turn, so moves that go on the same way are added up.</summary>
    private static IEnumerable<Vec3> Joined(IReadOnlyList<Move> moves, TriadModel accel)
    {
        double nudge = NudgeShare * moves.Select(move => move.Steps.Sum().Length).DefaultIfEmpty().Max();
        Vec3? turn = null;
        foreach (Move move in moves)
        {
            Vec3 integral = move.Steps.Sum();
            bool isNudge = integral.Length <= nudge;
            bool staysOnFace = move.TiltDeg(accel) < SameFaceDeg || (!isNudge && IsAboutVertical(move, accel));
            if (turn is { } soFar && staysOnFace && (isNudge || Vec3.AngleDeg(soFar, integral) < 45))
            {
                turn = move.IsWhole ? soFar + integral : null;
                continue;
            }

            if (turn is { } ended)
            {
                yield return ended;
            }

            turn = staysOnFace && !isNudge && move.IsWhole ? integral : null;
        }

        if (turn is { } last)
        {
            yield return last;
        }
    }
}
