using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>
/// What a simulated body really did, in the tables that an analysis gives. Only their names are shared.
/// </summary>
public static class Truth
{
    private const double RateHz = 100;

    public static IReadOnlyList<ResultTable> Tables(IBodyMotion body, double durationS)
    {
        double[] instantsS = [.. Enumerable.Range(0, (int)(durationS * RateHz) + 1).Select(row => row / RateHz)];
        Vec3 startM = body.At(0)[Segment.Pelvis].OriginWorldM with { Z = 0 };
        var sizes = new Anthropometry(body.Wearer.HeightM);
        return BodyTables.Collect(instantsS, atS =>
        {
            BodyState state = body.At(atS);
            return new BodyFrame(
                atS,
                state[Segment.Pelvis].OriginWorldM - startM,
                state[Segment.Pelvis].ToWorld,
                [LegOf(state, Side.Left, sizes, startM), LegOf(state, Side.Right, sizes, startM)],
                state.SeatForceWorldN.Z > 0 ? SampleFlags.Seated : SampleFlags.None);
        });
    }

    /// <summary>
    /// The RMS difference of a column from the truth at the same times, over the rows where both are known.
    /// </summary>
    public static double RmsError(ResultTable estimate, ResultTable truth, string column)
    {
        double[] estimated = estimate[column], actual = truth[column];
        IEnumerable<double> errors =
            from row in Enumerable.Range(0, estimated.Length)
            let position = estimate.TimeS[row] * RateHz
            let before = (int)position
            where before + 1 < actual.Length
            select estimated[row] - double.Lerp(actual[before], actual[before + 1], position - before);
        return Math.Sqrt(errors.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(error => error * error));
    }

    private static LegFrame LegOf(BodyState state, Side side, Anthropometry sizes, Vec3 startM)
    {
        LegTruth leg = state.Leg(side);
        GroundLoad ground = state.Ground(side);
        Vec3 onSoleM = WornInsole.CentreOnSoleM(state, side, sizes);
        return new LegFrame(
            side,
            [.. Legs.Of(side).Zip([leg.Hip, leg.Knee, leg.Ankle], (lower, joint) => new JointFrame(
                joint.AnglesDeg,
                state[lower].OriginWorldM - startM,
                state[lower].ToWorld,
                joint.ForceWorldN,
                joint.MomentNm))],
            new GroundFrame(
                ground.ForceWorldN, onSoleM.IsFinite ? ground.CentreOfPressureWorldM - startM : Vec3.NaN, onSoleM.X,
                onSoleM.Y));
    }
}
