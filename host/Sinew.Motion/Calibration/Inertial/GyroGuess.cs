using Sinew.Motion.Calibration.Maths;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>A gyro's unit and axes, roughly, from how the vertical moves while the sensor is tilted.</summary>
/// <param name="Axes">One of <see cref="AxisMaps"/>.</param>
/// <param name="RadPerUnit">Of the reading times seconds.</param>
internal sealed record GyroGuess(Matrix3 Axes, double RadPerUnit)
{
    private const double LeastTiltDeg = 20;

    public Matrix3 Matrix => Axes * RadPerUnit;

    /// <summary>Null without three moves in which both sensors saw a tilt.</summary>
    public static GyroGuess? From(IEnumerable<Move> moves, TriadModel accel)
    {
        Move[] all = [.. moves.Where(move => move.IsWhole).Select(Coarse)];
        double longest = all.Select(PathLength).DefaultIfEmpty().Max();

        // In a file that was cut together the vertical jumps, and the gyro saw nothing.
        Move[] coarse =
            [.. all.Where(move => move.TiltDeg(accel) > LeastTiltDeg && PathLength(move) > 0.03 * longest).Take(20)];
        if (coarse.Length < 3)
        {
            return null;
        }

        // No turn is shorter than the tilt that it makes, and the most direct ones are not much longer.
        double least = coarse.Select(move => double.DegreesToRadians(move.TiltDeg(accel)) / PathLength(move))
            .Order().ElementAt(coarse.Length * 3 / 4);
        double Cost(GyroGuess guess) => coarse.Sum(move => Math.Min(move.Miss(guess.Matrix, accel).Length, 0.7));
        GyroGuess[] Scales(Matrix3 axes) =>
            [.. Enumerable.Range(-1, 12).Select(step => new GyroGuess(axes, least * Math.Pow(1.12, step)))];
        GyroGuess usual = Scales(Matrix3.Identity).MinBy(Cost)!;
        return Cost(usual) < 0.15 * coarse.Length
            ? usual
            : AxisMaps.All.SelectMany(Scales).Prepend(usual).MinBy(Cost);
    }

    private static double PathLength(Move move) => move.Steps.Sum(step => step.Length);

    private static Move Coarse(Move move) => move with
    {
        Steps = [.. move.Steps.Chunk(move.Steps.Length / 24 + 1).Select(steps => steps.Sum())],
    };
}
