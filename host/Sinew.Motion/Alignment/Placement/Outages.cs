using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Placement;

/// <summary>A time in which a sensor sent readings, but not those of its segment.</summary>
/// <param name="ToS">Infinite if it lasts to the end.</param>
internal sealed record Outage(Segment Segment, double FromS, double ToS);

/// <summary>
/// Finds sensors that froze, lost their gyro or were not worn. Readings that never change prove nothing, since a still
/// sensor with coarse steps gives those too: they must also be impossible, by themselves or beside a neighbour's.
/// </summary>
internal static class Outages
{
    // Above a gyro's noise, and below what a worn sensor feels of the movement next to it.
    private const double SteadyRadPerS = 0.1;

    private const double ShortestFreezeS = 0.5;
    private const double LargestBiasRadPerS = 0.3;
    private const double LargestAccelErrorMps2 = 3;

    private const double WindowS = 2;
    private const double SwingingRadPerS = 0.5;
    private const double TravellingMps2 = 0.7;

    /// <param name="earlier">Outages that go on until the gyro stirs, although their proof may be forgotten.</param>
    public static IReadOnlyList<Outage> Find(CoarseBody body, IReadOnlyList<Outage>? earlier = null) =>
    [
        .. from segment in body.Sensors.Keys
           from rows in SteadyRuns(body, segment)
           let outage = new Outage(
               segment,
               Math.Max(body.TimeS[0], body.TimeS[rows[0]] - body.RowS),
               rows[^1] + 1 < body.TimeS.Length ? body.TimeS[rows[^1] + 1] : double.PositiveInfinity)
           where IsFrozen(body.MotionOf(segment, rows)) || IsLeftBehind(body, segment, rows)
               || (rows[0] == 0 && earlier?.Any(old => old.Segment == segment && old.FromS <= body.TimeS[0]
                   && old.ToS > body.TimeS[0]) == true)
           select outage,
    ];

    /// <summary>The signals with nothing known of a sensor during its outages.</summary>
    public static BodySignals Blank(BodySignals signals, IReadOnlyList<Outage> outages) => signals.With(
        signals.Sensors.Select(each => outages.Where(outage => outage.Segment == each.Key)
            .Aggregate(each.Value, (sensor, outage) => sensor.Without(outage.FromS, outage.ToS))));

    /// <summary>The same with the orientations found again, since false readings spoil those around them too.</summary>
    public static BodySignals Blank(
        BodySignals signals, IReadOnlyList<Outage> outages, Func<OrientedSensor, OrientedSensor> orient)
    {
        IEnumerable<OrientedSensor> sensors = Blank(signals, outages).Sensors.Select(each =>
            outages.Any(outage => outage.Segment == each.Key) ? orient(each.Value) : each.Value);
        return Blank(signals.With(sensors), outages);
    }

    /// <summary>One for each sensor.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<Outage> outages) =>
        from outage in outages
        group outage by outage.Segment into own
        let first = own.First()
        let until = double.IsFinite(first.ToS) ? FormattableString.Invariant($"to {first.ToS:F1} s") : "on"
        let again = own.Count() > 1 ? $", the first of {own.Count()} times" : ""
        select FormattableString.Invariant($"{own.Key} did not follow the body from {first.FromS:F1} s ")
            + $"{until}{again}, so those readings are not used. It froze, lost its gyro or was not strapped on.";

    /// <summary>The stretches in which the gyro keeps to one reading. Lost samples do not end one.</summary>
    private static IEnumerable<int[]> SteadyRuns(CoarseBody body, Segment segment)
    {
        RigidMotion[] motion = body.Sensors[segment].Motion;
        int[] known = [.. Enumerable.Range(0, motion.Length).Where(row => motion[row].IsKnown)];
        for (int first = 0, end = 1; first < known.Length; first = end++)
        {
            Vec3 mean = motion[known[first]].RateRadPerS;
            for (; end < known.Length && (motion[known[end]].RateRadPerS - mean).Length < SteadyRadPerS; end++)
            {
                mean = Vec3.Lerp(mean, motion[known[end]].RateRadPerS, 1.0 / (end - first + 1));
            }

            if ((end - first) * body.RowS >= ShortestFreezeS)
            {
                yield return known[first..end];
            }
        }
    }

    /// <summary>One reading over and over, and not one that a sensor at rest can give.</summary>
    private static bool IsFrozen(RigidMotion[] run)
    {
        // The ends may be the last live reading and the first again.
        (Vec3 rate, Vec3 force) = (run[run.Length / 2].RateRadPerS, run[run.Length / 2].ForceMps2);
        return run.Skip(1).SkipLast(1).All(motion => motion.RateRadPerS == rate && motion.ForceMps2 == force)
            && (rate.Length > LargestBiasRadPerS
                || Math.Abs(force.Length - World.RestingForceMps2.Length) > LargestAccelErrorMps2);
    }

    /// <summary>Next to a segment that is truly still, a neighbour can only turn about their joint.</summary>
    private static bool IsLeftBehind(CoarseBody body, Segment segment, int[] rows)
    {
        int length = (int)Math.Ceiling(WindowS / body.RowS);
        return (
            from child in BodyTree.JointsAmong(body.Sensors.Keys)
            where child == segment || child.Parent() == segment
            let neighbour = body.Sensors[child == segment ? child.Parent() : child]
            from window in rows.Where(row => neighbour.Terms[row].IsFinite && neighbour.Motion[row].IsKnown)
                .Chunk(length)
            where window.Length == length
            select Swings([.. window.Select(row => neighbour.Motion[row].RateRadPerS)])
                && PivotMisfitMps2([.. window.Select(row => neighbour.Terms[row])]) > TravellingMps2)
            .Any(travels => travels);
    }

    // About the mean, so that a frozen neighbour accuses nobody.
    private static bool Swings(Vec3[] rates)
    {
        Vec3 mean = Vec3.Sum(rates) / rates.Length;
        return rates.Average(rate => (rate - mean).LengthSquared) > SwingingRadPerS * SwingingRadPerS;
    }

    /// <summary>The RMS acceleration of the point on a segment that accelerates least.</summary>
    private static double PivotMisfitMps2(ForceTerms[] terms)
    {
        // A constant is fitted too: it takes up gravity, and with it any error of tilt.
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(
            from term in terms
            from axis in Enumerable.Range(0, 3)
            select new[]
            {
                term.PerX[axis], term.PerY[axis], term.PerZ[axis],
                Vec3.UnitX[axis], Vec3.UnitY[axis], Vec3.UnitZ[axis],
            });
        Vector<double> measured =
            Vector<double>.Build.Dense(design.RowCount, row => terms[row / 3].MeasuredMps2[row % 3]);
        Vector<double> fitted = design * (design.PseudoInverse() * measured);
        return (measured - fitted).L2Norm() / Math.Sqrt(terms.Length);
    }
}
