using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;
using Sinew.Simulator.Bodies.Walking;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>
/// What a simulated body really did, in the tables that an analysis gives. Only their names are shared.
/// </summary>
internal static class Truth
{
    private const double RateHz = 100;

    private static readonly Side[] Sides = [Side.Left, Side.Right];

    public static IReadOnlyList<ResultTable> Tables(IBodyMotion body, double durationS)
    {
        double[] instantsS = [.. Enumerable.Range(0, (int)(durationS * RateHz) + 1).Select(row => row / RateHz)];
        Vec3 startM = body.At(0)[Segment.Pelvis].OriginWorldM with { Z = 0 };
        var sizes = new Anthropometry(body.Wearer.HeightM);
        return BodyTables.Collect(instantsS, row =>
        {
            BodyState state = body.At(instantsS[row]);
            SegmentState pelvis = state[Segment.Pelvis];
            return new BodyFrame(
                instantsS[row],
                [
                    new(Segment.Pelvis, pelvis.OriginWorldM - startM, pelvis.ToWorld, Vec3.NaN, Vec3.NaN, Vec3.NaN),
                    .. Sides.SelectMany(side => LegOf(state, side, startM)),
                    .. UpperBody.Segments.Select(segment => Unloaded(state, segment, startM)),
                ],
                [.. Sides.Select(side => GroundOf(state, side, sizes, startM))],
                state.SeatForceWorldN.Z > 0 ? SampleFlags.Seated : SampleFlags.None);
        }, isExact: true);
    }

    /// <summary>The lists of what the body did, such as strides. One that would be empty is left out.</summary>
    public static IReadOnlyList<ListTable> Lists(IBodyMotion body, double durationS)
    {
        Performance[] performances = [.. (body as Routine)?.PerformancesUntil(durationS) ?? []];
        ListTable[] lists =
        [
            TrueStrides.List(performances, durationS),
            TrueTransfers.List(body, performances, durationS),
        ];
        return [.. lists.Where(list => list.RowCount > 0)];
    }

    /// <summary>
    /// The RMS difference of a column from the truth at the same times, over the rows where both are known.
    /// </summary>
    public static double RmsError(
        ResultTable estimate, ResultTable truth, string column, double fromS = 0, double toS = double.MaxValue)
    {
        IReadOnlyList<double> estimated = estimate[column], actual = truth[column];
        IEnumerable<double> errors =
            from row in Enumerable.Range(0, estimated.Count)
            let position = estimate.TimeS[row] * RateHz
            let before = (int)position
            where before + 1 < actual.Count && estimate.TimeS[row] >= fromS && estimate.TimeS[row] <= toS
            select estimated[row] - double.Lerp(actual[before], actual[before + 1], position - before);
        return Math.Sqrt(errors.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(error => error * error));
    }

    private static IEnumerable<SegmentFrame> LegOf(BodyState state, Side side, Vec3 startM)
    {
        LegTruth leg = state.Leg(side);
        return Legs.Of(side).Zip([leg.Hip, leg.Knee, leg.Ankle], (lower, joint) => new SegmentFrame(
            lower, state[lower].OriginWorldM - startM, state[lower].ToWorld, joint.AnglesDeg, joint.ForceWorldN,
            joint.MomentNm, joint.PowerW));
    }

    private static SegmentFrame Unloaded(BodyState state, Segment segment, Vec3 startM) => new(
        segment, state[segment].OriginWorldM - startM, state[segment].ToWorld, state.AnglesDeg(segment), Vec3.NaN,
        Vec3.NaN);

    private static GroundFrame GroundOf(BodyState state, Side side, Anthropometry sizes, Vec3 startM)
    {
        GroundLoad ground = state.Ground(side);
        Vec3 onSoleM = WornInsole.CentreOnSoleM(state, side, sizes);
        Vec3 centreM = onSoleM.IsFinite ? ground.CentreOfPressureWorldM - startM : Vec3.NaN;
        return new GroundFrame(side, ground.ForceWorldN, centreM, onSoleM.X, onSoleM.Y);
    }
}
