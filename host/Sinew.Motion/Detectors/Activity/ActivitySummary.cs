using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Activity;

public sealed record ActivitySummary
{
    internal ActivitySummary(
        IReadOnlyDictionary<string, double> timeS, double unknownS, IReadOnlyDictionary<string, double> level,
        IReadOnlyDictionary<string, double> noiseG) =>
        (TimeS, UnknownS, Level, NoiseG) = (timeS, unknownS, level, noiseG);

    /// <summary>By label.</summary>
    public IReadOnlyDictionary<string, double> TimeS { get; internal init; }

    /// <summary>Recorded, but not named.</summary>
    public double UnknownS { get; internal init; }

    /// <summary>The mean activity by sensor; jogging gives about 100 at the waist.</summary>
    public IReadOnlyDictionary<string, double> Level { get; internal init; }

    /// <summary>By sensor: what the level counts as no movement.</summary>
    public IReadOnlyDictionary<string, double> NoiseG { get; internal init; }

    internal IReadOnlyList<Minute> Minutes { get; init; } = [];
}

/// <summary>A row of the log.</summary>
/// <param name="TimeS">By label.</param>
/// <param name="ShowsLying">Whether the sensors can tell lying from sitting.</param>
internal sealed record Minute(
    double StartS, IReadOnlyDictionary<Segment, Effort> Efforts, IReadOnlyDictionary<string, double> TimeS,
    bool ShowsLying)
{
    public double RecordedS => Efforts.Values.Max(effort => effort.RecordedS);

    /// <summary>Of the time that has a name; NaN if there is none.</summary>
    public double LyingShare =>
        ShowsLying ? TimeS.GetValueOrDefault(ActivityLabels.Lie) / TimeS.Values.Sum() : double.NaN;

    public static Effort EffortOver(IEnumerable<Minute> minutes, Segment sensor) =>
        Effort.Over(minutes.Select(minute => minute.Efforts.GetValueOrDefault(sensor)));

    public double Level(Segment sensor) => Efforts.TryGetValue(sensor, out Effort effort) ? effort.Level : double.NaN;
}
