namespace Sinew.Motion.Comparison;

/// <summary>The ways to bring two clocks together, by the names that the user gives and reads.</summary>
internal static class AlignBy
{
    public const string Correlation = "correlation";
    public const string Drop = "drop";
    public const string Strike = "strike";
    public const string None = "none";

    /// <summary>What is reported when the user gave the offset.</summary>
    public const string Offset = "offset";

    public static IReadOnlyList<string> Choices { get; } = [Correlation, Drop, Strike, None];
}

/// <summary>How B's clock was set to A's.</summary>
/// <param name="OffsetS">Added to a time of B, it gives the time on A's clock.</param>
internal sealed record ClockMatch(string Method, double OffsetS)
{
    /// <summary>Of the columns that were aligned, pooled.</summary>
    public double? Correlation { get; init; }

    /// <summary>Whether the evidence is weak, or would fit another offset as well.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>Other offsets that correlate nearly as well, the best first.</summary>
    public IReadOnlyList<CorrelationPeak> Rivals { get; init; } = [];

    /// <summary>In words: what was matched, and any doubt of it.</summary>
    public string Basis { get; init; } = "";
}

internal sealed record CorrelationPeak(double OffsetS, double Correlation);
