namespace Sinew.Motion.Body;

/// <summary>What the operator says of the wearer. Any of it may be unknown.</summary>
/// <param name="Id">Of the operator's choice; it ties visits together.</param>
public sealed record WearerDetails(string? Id = null, double? MassKg = null, double? HeightM = null)
{
    internal const double LeastMassKg = 10, MostMassKg = 300, LeastHeightM = 0.8, MostHeightM = 2.5;

    internal TapeMeasures? Tape { get; init; }

    /// <summary>Null if every joint is at zero in the neutral stand.</summary>
    internal PoseTemplate? Stand { get; init; }

    public Sex? Sex { get; init; }

    /// <summary>The leg segments whose masses are not the usual ones.</summary>
    internal IReadOnlyDictionary<Segment, SegmentMass>? Segments { get; init; }

    /// <summary>These details, with what they leave open taken from <paramref name="fallback"/>.</summary>
    internal WearerDetails Or(WearerDetails fallback) =>
        new(Id ?? fallback.Id, MassKg ?? fallback.MassKg, HeightM ?? fallback.HeightM)
        {
            Tape = Tape ?? fallback.Tape,
            Stand = Stand ?? fallback.Stand,
            Sex = Sex ?? fallback.Sex,
            Segments = Segments ?? fallback.Segments,
        };
}
