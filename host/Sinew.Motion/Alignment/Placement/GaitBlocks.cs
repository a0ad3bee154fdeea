using MathNet.Numerics.Statistics;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Placement;

/// <summary>
/// The steps in blocks of a few strides, and the gait's frame in each: y the axis of swing, and z the mean vertical.
/// </summary>
internal sealed class GaitBlocks
{
    // Enough blocks on each side of a change for a turn or a stumble not to count.
    public const int Fewest = 3;
    public const int Compared = 6;

    private const double BlockS = 2.2;
    private const double ClearSkew = 0.25;
    private const double ClearCorrelation = 0.15;

    private readonly Dictionary<Segment, Swing[]> _swings;

    public GaitBlocks(CoarseBody body)
    {
        Rows = body.IsStepping ? [.. body.Steps.Chunk((int)Math.Ceiling(BlockS / body.RowS))] : [];
        _swings = Cores.Select(
            body.Sensors.Keys.Where(BodyTree.IsInLeg),
            segment => (segment, Unbroken(Rows.Select(rows => body.MotionOf(segment, rows))))).ToDictionary();
    }

    public int[][] Rows { get; }

    public IEnumerable<Segment> Segments => _swings.Keys;

    public static T[] Before<T>(T[] blocks, int at) => blocks[Math.Max(0, at - Compared)..at];

    public static T[] After<T>(T[] blocks, int at) => blocks[(at + 1)..Math.Min(blocks.Length, at + 1 + Compared)];

    /// <summary>For each block, from the gait's frame to the sensor's; NaN if it has none.</summary>
    public Quat[] Frames(Segment segment)
    {
        Swing[] swings = [.. _swings[segment]];
        for (int at = Fewest; at < swings.Length - Fewest; at++)
        {
            if (IsReversed(segment, swings, at))
            {
                int first = FirstReversed(swings, at);
                swings = [.. swings[..first], .. swings[first..].Select(swing => swing.Reversed)];
            }
        }

        return [.. swings.Select(swing => Quat.FromAxes(swing.Axis.Cross(swing.Up), swing.Axis, swing.Up))];
    }

    /// <summary>An axis has no sign of its own, so at first each takes that of the ones before it.</summary>
    private static Swing[] Unbroken(IEnumerable<RigidMotion[]> blocks)
    {
        List<Swing> swings = [];
        Vec3 earlier = Vec3.Zero;
        foreach (Swing swing in blocks.Select(Swing.Of))
        {
            swings.Add(swing.Axis.Dot(earlier) < 0 ? swing.Reversed : swing);
            earlier = swing.Axis.IsFinite ? earlier / 2 + swings[^1].Axis : earlier;
        }

        return [.. swings];
    }

    /// <summary>
    /// Whether the stride turns into its mirror image, which means that the axis has gone past a right angle. Walking
    /// backwards can look the same, but it neither moves the axis nor sets a segment against an unchanged one.
    /// </summary>
    private bool IsReversed(Segment segment, Swing[] swings, int at)
    {
        (Swing[] before, Swing[] after) = (Before(swings, at), After(swings, at));
        double axisCosine =
            Median(before, swing => swing.Axis).Normalized().Dot(Median(after, swing => swing.Axis).Normalized());
        return KeepsShape(swings, at, -1) && (Math.Abs(axisCosine) < Math.Cos(Math.PI / 4)
            || Segments.Any(other => other != segment && KeepsShape(_swings[other], at, 1) && TurnsAgainst(other)));

        bool TurnsAgainst(Segment witness)
        {
            double[] together = [.. swings.Zip(_swings[witness], (own, other) => (own, other))
                .Skip(at - before.Length).Take(before.Length + 1 + after.Length)
                .Select(pair => Correlation.Pearson(pair.own.RatesRadPerS, pair.other.RatesRadPerS))];
            return Median(Before(together, before.Length)) * Median(After(together, before.Length))
                < -ClearCorrelation * ClearCorrelation;
        }
    }

    /// <param name="sign">-1 to ask for the mirror image.</param>
    private static bool KeepsShape(Swing[] swings, int at, int sign)
    {
        Vec3 was = Median(Before(swings, at), swing => swing.Shape);
        Vec3 now = Median(After(swings, at), swing => swing.Shape) * sign;
        return (was + now).Length > 2 * Math.Max(ClearSkew, (was - now).Length);
    }

    /// <summary>Medians show a reversal a few blocks early. It is where the shapes, summed, turn back.</summary>
    private static int FirstReversed(Swing[] swings, int near)
    {
        Vec3 was = Median(Before(swings, near), swing => swing.Shape);
        int from = near - Fewest;
        return Enumerable.Range(from, Math.Min(swings.Length, near + Compared) - from)
            .MaxBy(first => swings[from..first].Select(swing => swing.Shape.Dot(was)).Where(double.IsFinite).Sum());
    }

    private static double Median(IEnumerable<double> values) => values.Where(double.IsFinite).Median();

    private static Vec3 Median(Swing[] swings, Func<Swing, Vec3> of) => new(
        Median(swings.Select(swing => of(swing).X)),
        Median(swings.Select(swing => of(swing).Y)),
        Median(swings.Select(swing => of(swing).Z)));

    /// <param name="Shape">The skews of pitch (x) and of its rate (y), which tell forwards from backwards.</param>
    private sealed record Swing(Vec3 Axis, Vec3 Up, Vec3 Shape, double[] RatesRadPerS)
    {
        public Swing Reversed => new(-Axis, Up, -Shape, [.. RatesRadPerS.Select(rate => -rate)]);

        public static Swing Of(RigidMotion[] block)
        {
            Vec3 up = Vec3.Sum(block.Select(motion => motion.Up)).Normalized();
            Vec3 axis = FlexionAxis.SwingAxis(block, up) ?? Vec3.NaN, forward = axis.Cross(up);
            double[] rates = [.. block.Select(motion => motion.RateRadPerS.Dot(axis))];
            IEnumerable<double> pitches =
                block.Select(motion => Math.Atan2(-motion.Up.Dot(forward), motion.Up.Dot(up)));
            Vec3 shape = new(pitches.Where(double.IsFinite).Skewness(), rates.Where(double.IsFinite).Skewness(), 0);
            return new(axis, up, shape, rates);
        }
    }
}
