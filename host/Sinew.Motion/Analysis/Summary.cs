using System.Text.Json.Serialization;
using Sinew.Motion.Chain;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Detectors.Exercises;
using Sinew.Motion.Detectors.Falls;
using Sinew.Motion.Detectors.Freezing;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Gait;
using Sinew.Motion.Transfers;

namespace Sinew.Motion.Analysis;

/// <summary>A trial's figures, the quality of its data, and what was left out and why.</summary>
public sealed record Summary
{
    internal Summary(
        string input, string filter, string method, double durationS, string? wearer, Measure? massKg, Measure? heightM,
        double? standAtS, IReadOnlyList<SensorQuality> sensors, IReadOnlyList<SampleGap> gaps,
        IReadOnlyList<TrialMark> marks, IReadOnlyDictionary<string, IReadOnlyDictionary<string, ValueRange>> ranges,
        IReadOnlyList<Omission> leftOut, IReadOnlyList<string> notes)
    {
        Input = input;
        Filter = filter;
        Method = method;
        DurationS = durationS;
        Wearer = wearer;
        MassKg = massKg;
        HeightM = heightM;
        StandAtS = standAtS;
        Sensors = sensors;
        Gaps = gaps;
        Marks = marks;
        Ranges = ranges;
        LeftOut = leftOut;
        Notes = notes;
    }

    public string Input { get; internal init; }

    public string Filter { get; internal init; }

    public string Method { get; internal init; }

    public double DurationS { get; internal init; }

    public string? Wearer { get; internal init; }

    public Measure? MassKg { get; internal init; }

    public Measure? HeightM { get; internal init; }

    /// <summary>The middle of the neutral stand that the angles are measured from.</summary>
    public double? StandAtS { get; internal init; }

    public IReadOnlyList<SensorQuality> Sensors { get; internal init; }

    public IReadOnlyList<SampleGap> Gaps { get; internal init; }

    public IReadOnlyList<TrialMark> Marks { get; internal init; }

    /// <summary>By table, then by column.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, ValueRange>> Ranges { get; internal init; }

    public IReadOnlyList<Omission> LeftOut { get; internal init; }

    /// <summary>What a reader of the results should know.</summary>
    public IReadOnlyList<string> Notes { get; internal init; }

    /// <summary>When the input's clock was at zero. Only a recording knows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StartedUtc { get; internal init; }

    /// <summary>Null without walking.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GaitSummary? Gait { get; internal init; }

    /// <summary>Null without a sensor on a thigh, the pelvis or the trunk.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TransferSummary? Transfers { get; internal init; }

    /// <summary>Null without an accelerometer on a thigh, the pelvis or the trunk.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ActivitySummary? Activity { get; internal init; }

    /// <summary>Null without readings from the sensors that show a fall.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FallSummary? Falls { get; internal init; }

    /// <summary>Null without a sensor on a hand or a forearm.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TremorSummary? Tremor { get; internal init; }

    /// <summary>Null unless the wearer lay at rest with a sensor on a shank or a foot.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LegMovementSummary? LegMovements { get; internal init; }

    /// <summary>By label; null if no repetition was counted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ExerciseFigures>? Exercises { get; internal init; }

    /// <summary>Null without a sensor on a shank or a foot.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FreezingSummary? Freezing { get; internal init; }
}

/// <summary>The counts of doubtful samples are null for a sensor that was not used.</summary>
public sealed record SensorQuality
{
    internal SensorQuality(string name, long samples, long missing, long? clipped, long? magneticallyDisturbed)
    {
        Name = name;
        Samples = samples;
        Missing = missing;
        Clipped = clipped;
        MagneticallyDisturbed = magneticallyDisturbed;
    }

    public string Name { get; internal init; }

    public long Samples { get; internal init; }

    public long Missing { get; internal init; }

    public long? Clipped { get; internal init; }

    public long? MagneticallyDisturbed { get; internal init; }
}

public sealed record ValueRange
{
    internal ValueRange(double min, double max) => (Min, Max) = (min, max);

    public double Min { get; internal init; }

    public double Max { get; internal init; }
}

public sealed record Omission
{
    internal Omission(string what, string why) => (What, Why) = (what, why);

    public string What { get; internal init; }

    public string Why { get; internal init; }
}
