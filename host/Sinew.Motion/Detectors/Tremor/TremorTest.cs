namespace Sinew.Motion.Detectors.Tremor;

/// <summary>One of Niazmand's (2012) two guided tests.</summary>
internal sealed record TremorTest(string Name)
{
    public static TremorTest Rest { get; } = new("rest");

    public static TremorTest Postural { get; } = new("postural");

    /// <summary>The operator's marker that starts it, live and afterwards.</summary>
    public string Marker => $"{Name} tremor test";

    internal static TremorTest? MarkedBy(string text) =>
        Array.Find([Rest, Postural], test => test.Marker.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
}

internal enum TremorTestPhase
{
    GettingReady,
    WaitingForArms,
    Measuring,
}

/// <summary>What to show the wearer while a test runs.</summary>
/// <param name="SecondsLeft">Of this phase. When waiting for the arms, until the test is given up.</param>
internal sealed record TremorTestPrompt(TremorTest Test, TremorTestPhase Phase, string Text, int SecondsLeft);

/// <summary>A test has ended.</summary>
/// <param name="StartS">When measuring began; when the test did, if it never came to that.</param>
/// <param name="Aborted">Why it has no result; null if it has.</param>
/// <param name="Sides">One for each arm that was heard.</param>
internal sealed record TremorTestResult(
    string Test, double StartS, double EndS, string? Aborted, IReadOnlyList<TremorFigures> Sides) : Detection;

/// <summary>One arm's tremor over a test or a recording. Frequency and amplitude are null without any.</summary>
public sealed record TremorFigures
{
    internal TremorFigures(
        string sensor, double tremorPercent, double? frequencyHz, double? amplitudeMps2, int? grade)
    {
        Sensor = sensor;
        TremorPercent = tremorPercent;
        FrequencyHz = frequencyHz;
        AmplitudeMps2 = amplitudeMps2;
        Grade = grade;
    }

    public string Sensor { get; internal init; }

    public double TremorPercent { get; internal init; }

    public double? FrequencyHz { get; internal init; }

    public double? AmplitudeMps2 { get; internal init; }

    public int? Grade { get; internal init; }
}
