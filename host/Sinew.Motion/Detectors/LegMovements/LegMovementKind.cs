using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Motion.Detectors.LegMovements;

public sealed record LegMovementSummary
{
    internal LegMovementSummary(
        double lyingHours, IReadOnlyDictionary<string, int> movements, int series, int periodicMovements,
        double indexPerHour, EmgAgreement? emg)
    {
        LyingHours = lyingHours;
        Movements = movements;
        Series = series;
        PeriodicMovements = periodicMovements;
        IndexPerHour = indexPerHour;
        Emg = emg;
    }

    public double LyingHours { get; internal init; }

    /// <summary>By sensor.</summary>
    public IReadOnlyDictionary<string, int> Movements { get; internal init; }

    public int Series { get; internal init; }

    /// <summary>Those within a series; both legs at once are one.</summary>
    public int PeriodicMovements { get; internal init; }

    /// <summary>Periodic movements per hour of lying, whether asleep or not.</summary>
    public double IndexPerHour { get; internal init; }

    /// <summary>Null unless EMG events were given.</summary>
    public EmgAgreement? Emg { get; internal init; }
}

internal sealed class LegMovementKind : IDetectorKind
{
    public const string Label = "leg_movement";
    public const string SeriesList = "leg_movement_series";

    private const string AssumedLying =
        "Leg movements were counted in long rests of unknown posture, as if the wearer lay; --pose would tell.";

    public string Name => "leg movements";

    public IReadOnlyList<string> TableNames => [SeriesList];

    /// <summary>One for each leg: the foot, which moves even if only the ankle does, or else the shank.</summary>
    public static Segment[] Sensors(DetectorSetup setup) =>
    [
        .. (setup.Rules == DetectorRules.Niazmand
            ? setup.On(BodyPart.Shank, BodyPart.Foot)
            : setup.On(BodyPart.Foot, BodyPart.Shank)).DistinctBy(sensor => sensor.Side),
    ];

    public string? WhyNot(DetectorSetup setup) =>
        Sensors(setup).Length == 0 ? "they need a sensor on a shank or a foot" : null;

    public IDetector Start(DetectorSetup setup, Action<Detection> announce) => new LegMovementDetector(setup, announce);

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        BedRest[] rests = [.. found.OfType<BedRest>()];
        if (rests.Length == 0)
        {
            Omission unused = new("the comparison with EMG", "the wearer never lay at rest for some minutes");
            return new Findings { LeftOut = setup.Emg is null ? [] : [unused] };
        }

        Episode[] movements = [.. found.OfType<Episode>()];
        double hours = rests.Sum(rest => rest.EndS - rest.StartS) / 3600;
        double[][] series = PeriodicSeries.Among(movements.Select(movement => movement.StartS));
        int periodic = series.Sum(onsetsS => onsetsS.Length);
        var figures = new LegMovementSummary(
            hours,
            Sensors(setup).ToDictionary(leg => leg.Name, leg => movements.Count(movement => movement.Sensor == leg)),
            series.Length,
            periodic,
            periodic / hours,
            setup.Emg is null ? null : EmgAgreement.Of(setup.Emg, movements, rests));
        return new Findings
        {
            Lists = [ListOf(series)],
            Notes = [.. Doubts(rests, figures.Emg)],
            Summarise = summary => summary with { LegMovements = figures },
        };
    }

    private static IEnumerable<string> Doubts(BedRest[] rests, EmgAgreement? emg)
    {
        if (!rests.All(rest => rest.IsLying))
        {
            yield return AssumedLying;
        }

        if (emg?.EventsOutsideRest > emg?.Events)
        {
            yield return "Most EMG events lie outside the wearer's rest; give them in seconds on the input's clock.";
        }
    }

    private static ListTable ListOf(double[][] series) => new ListBuilder<double[]>(SeriesList, series)
        .Number("start", 2, onsetsS => onsetsS[0])
        .Number("end", 2, onsetsS => onsetsS[^1])
        .Number("movements", 0, onsetsS => onsetsS.Length)
        .Number("interval", 1, onsetsS => (onsetsS[^1] - onsetsS[0]) / (onsetsS.Length - 1))
        .ToTable();
}
