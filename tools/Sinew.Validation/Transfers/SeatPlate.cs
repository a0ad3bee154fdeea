using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Transfers;

namespace Sinew.Validation.Transfers;

/// <summary>Five rises from a chair on a force plate.</summary>
internal sealed class SeatPlate(string folder)
{
    private readonly Trial _trial = Input.Read(folder);

    private readonly NumberTable _plate =
        NumberTable.Read(Path.Combine(folder, "reference", "transitions.csv"), keyColumn: "seat_off");

    /// <summary>For each transfer found, how long after the nearest of the plate's instants its own is.</summary>
    public (double[] SeatOffS, double[] ContactS) Errors(params string[] sensors)
    {
        FoundTransfer[] found = FoundTransfer.In(_trial, sensors);
        double[] Against(string kind, string column) => [.. found.Where(transfer => transfer.Kind == kind)
            .Select(transfer => _plate[column].Select(atS => transfer.SeatS - atS).MinBy(Math.Abs))];
        return (Against(TransferTable.Rise, "seat_off"), Against(TransferTable.SittingDown, "seat_on"));
    }
}
