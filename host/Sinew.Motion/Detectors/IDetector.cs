using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Detectors.LegMovements;

namespace Sinew.Motion.Detectors;

/// <summary>Watches frames as they come. It never looks ahead, and its memory does not grow.</summary>
internal interface IDetector
{
    /// <summary>Frames follow each other by <see cref="AccelFrame.StepS"/>, except after a pause.</summary>
    void Add(AccelFrame frame);

    /// <summary>The data stops here, for a while or for good: decide what is pending, and end what goes on.</summary>
    void Pause(double atS);
}

/// <summary>One kind of movement: what it takes to detect it, and how it is reported.</summary>
internal interface IDetectorKind
{
    /// <summary>What the summary calls it.</summary>
    string Name { get; }

    /// <summary>The tables and lists that it adds beside the events.</summary>
    IReadOnlyList<string> TableNames => [];

    /// <summary>Which sensors it lacks, in words; null if it can run.</summary>
    string? WhyNot(DetectorSetup setup);

    IDetector Start(DetectorSetup setup, Action<Detection> announce);

    /// <param name="found">All that its detector announced, but for episodes that had not yet ended.</param>
    Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found);
}

/// <summary>Whose rules decide, where there is a choice.</summary>
public enum DetectorRules
{
    /// <summary>The most accurate, as measured.</summary>
    Sinew,

    /// <summary>As Niazmand (2012) published them.</summary>
    Niazmand,
}

/// <param name="RatesHz">Each accelerometer's own rate, above half of which its frames hold nothing.</param>
internal sealed record DetectorSetup(IReadOnlyDictionary<Segment, double> RatesHz, WearerDetails Wearer)
{
    public DetectorRules Rules { get; init; }

    public FrequencyEstimator Frequency { get; init; }

    /// <summary>The noise gates of the activity value, for the sensors that have been calibrated.</summary>
    public IReadOnlyDictionary<Segment, double> NoiseG { get; init; } = new Dictionary<Segment, double>();

    public double NoiseOfG(Segment segment) => NoiseG.GetValueOrDefault(segment, ActivityValue.UsualNoiseG);

    /// <summary>A finished trial's markers, in order. A detector acts on each only once its time has come.</summary>
    public IReadOnlyList<TrialMark> Marks { get; init; } = [];

    /// <summary>For a report to compare with, never for a detector. Null if none were given.</summary>
    public IReadOnlyList<EmgEvent>? Emg { get; init; }

    /// <summary>The sensors on any of some parts, in the order of those parts.</summary>
    public Segment[] On(params BodyPart[] parts) =>
        [.. parts.SelectMany(
            part => Segment.All.Where(segment => segment.Part == part && RatesHz.ContainsKey(segment)))];
}
