using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Motion.Transfers;

/// <summary>The names in the table of transfers.</summary>
internal static class TransferTable
{
    public const string Name = "transfers";
    public const string CyclesName = "rise_cycles";

    public const string Rise = "sit_to_stand";
    public const string SittingDown = "stand_to_sit";

    /// <summary>The columns with which every such table begins.</summary>
    public static ListBuilder<T> Begin<T>(
        IReadOnlyList<T> rows, Func<T, (bool IsRise, double StartS, double SeatS, double EndS)> timesOf) =>
        new ListBuilder<T>(Name, rows)
            .Word("kind", row => timesOf(row).IsRise ? Rise : SittingDown)
            .Number("start", 3, row => timesOf(row).StartS)
            .Number("seat_off", 3, row => timesOf(row).SeatS)
            .Number("end", 3, row => timesOf(row).EndS);
}

/// <summary>Each rise and sitting down with its measures, the mean rise, and the chair tests.</summary>
internal sealed class TransferStage : IStage
{
    // In points of the left foot's share. Insoles cannot tell a smaller difference.
    private const double EvenWithinPercent = 2;

    public IReadOnlyList<string> TableNames => [TransferTable.Name, TransferTable.CyclesName];

    public Findings Run(Study study)
    {
        IReadOnlyList<Segment> sensors = TransferFinder.SensorsIn(study.Signals);
        if (sensors.Count == 0)
        {
            const string Why = "they need a gyro and an accelerometer on a thigh, the pelvis or the trunk";
            return new Findings { LeftOut = [new(TransferTable.Name, Why)] };
        }

        List<Transfer> transfers = new TransferFinder(study.Signals).Find();
        var measures = new TransferMeasures(study);
        TransferMeasure[] known =
            [.. measures.All().Where(measure => transfers.Select(measure.Of).Any(double.IsFinite))];
        Transfer[] rises = [.. transfers.Where(transfer => transfer.IsRise)];
        var figures = new TransferSummary(
            [.. sensors.Select(sensor => sensor.Name)],
            FiguresOf(rises, known),
            FiguresOf([.. transfers.Where(transfer => !transfer.IsRise)], known),
            [.. ChairTests.FiveTimes(transfers)],
            [.. ChairTests.ThirtySeconds(transfers)]);
        return new Findings
        {
            Lists = [ListOf(transfers, known, measures), .. CyclesOf(study, rises)],
            Notes = transfers.Count > 0 && sensors.All(sensor => sensor.Part == BodyPart.Thigh)
                ? ["Without a sensor on the pelvis or trunk, transfers are timed without the lean on the seat."]
                : [],
            Summarise = summary => summary with { Transfers = figures },
        };
    }

    private static ListTable ListOf(List<Transfer> transfers, TransferMeasure[] known, TransferMeasures measures)
    {
        ListBuilder<Transfer> list =
            TransferTable.Begin(transfers, each => (each.IsRise, each.StartS, each.SeatS, each.EndS));
        foreach (TransferMeasure measure in known)
        {
            list.Number(measure.Name, measure.Decimals, measure.Of);
            if (measure.Name == TransferMeasures.LeftShare)
            {
                list.Word("loaded_side", transfer => LoadedSide(measure.Of(transfer)));
            }
        }

        return list.Number("flags", 0, transfer => (int)measures.FlagsOf(transfer)).ToTable();
    }

    private static ListTable[] CyclesOf(Study study, Transfer[] rises)
    {
        ResultTable[] tables = [.. study.Chain.Tables.Where(table => table.Name != BodyTables.Positions)];
        return rises.Length == 0 || tables.Length == 0
            ? []
            : [MeanCycles.Of(TransferTable.CyclesName, tables, [.. rises.Select(rise => (rise.StartS, rise.EndS))])];
    }

    private static TransferFigures FiguresOf(Transfer[] transfers, TransferMeasure[] measures)
    {
        Dictionary<string, Spread> spreads = measures
            .Select(measure => (measure.Name, Spread: Spread.Of(transfers.Select(measure.Of))))
            .Where(each => each.Spread is not null)
            .ToDictionary(each => each.Name, each => each.Spread!);
        double? leftPercent = spreads.GetValueOrDefault(TransferMeasures.LeftShare)?.Mean;
        return new TransferFigures(transfers.Length, LoadedSide(leftPercent), spreads);
    }

    private static string? LoadedSide(double? leftPercent) => leftPercent switch
    {
        null or double.NaN => null,
        > 50 + EvenWithinPercent => "l",
        < 50 - EvenWithinPercent => "r",
        _ => "even",
    };
}
