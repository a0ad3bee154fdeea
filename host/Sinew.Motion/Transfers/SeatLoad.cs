using Sinew.Motion.Body;
using Sinew.Motion.Chain;

namespace Sinew.Motion.Transfers;

/// <summary>What the load under both feet adds: the weight that they do not carry is on the seat.</summary>
internal sealed class SeatLoad(BodySignals signals, Timeline timeline)
{
    // Of the load that the seat has in sitting.
    private const double SeatOffShare = 0.1;

    // Of the weight. Feet that never carry less than this are those of a squat.
    private const double MostSeatedShare = 0.75;

    // Hands that push on the chair keep load off the feet long after the seat is left.
    private const double MostCorrectionS = 0.4;

    /// <returns>With the seat's instant taken from the load; null if there was no seat.</returns>
    public Passage? Checked(Passage passage)
    {
        double[] offSeatN = [.. timeline.Between(passage.Seat, passage.Standing).Select(LoadN)];
        int[] seatedRows = [.. timeline.Between(passage.Seat, passage.IntoSitting(0.5))];
        double weightN = offSeatN.Average();
        if (!(weightN > 0) || seatedRows.Any(row => double.IsNaN(LoadN(row))))
        {
            return passage;
        }

        int lightest = seatedRows.MinBy(LoadN);
        if (LoadN(lightest) > MostSeatedShare * weightN)
        {
            return null;
        }

        double leavingN = double.Lerp(weightN, LoadN(lightest), SeatOffShare);
        int seat = timeline.Between(lightest, passage.Standing)
            .FirstOrDefault(row => LoadN(row) >= leavingN, passage.Seat);
        return Math.Abs(seat - passage.Seat) > Timeline.Rows(MostCorrectionS) ? passage : passage with
        {
            Seat = seat,
            Seated = passage.IsRise ? Math.Min(passage.Seated, seat) : Math.Max(passage.Seated, seat),
        };
    }

    private double LoadN(int row) =>
        signals.VerticalForceN(Side.Left, timeline.TimeS[row])
        + signals.VerticalForceN(Side.Right, timeline.TimeS[row]);
}
