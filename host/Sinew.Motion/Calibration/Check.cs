namespace Sinew.Motion.Calibration;

/// <summary>From best to worst.</summary>
internal enum Grade
{
    Good,

    /// <summary>Worth using, and worth repeating with the advice given.</summary>
    Fair,
    Refused,
}

/// <summary>One figure by which a calibration is judged.</summary>
/// <param name="Good">The figure is good up to here, or from here if more is better.</param>
/// <param name="Fair">Beyond this the calibration is refused.</param>
/// <param name="Advice">The likely cause of a figure that is not good, and what to do.</param>
internal sealed record Check(
    string Name, double Value, string Unit, bool MoreIsBetter, double Good, double Fair, string Advice)
{
    // Written so that NaN is refused.
    public Grade Grade => Meets(Good) ? Grade.Good : Meets(Fair) ? Grade.Fair : Grade.Refused;

    public bool Refuses => Grade == Grade.Refused;

    /// <summary>Whether going on with the procedure can mend the figure. Otherwise it must start again.</summary>
    public bool ImprovesWithMore { get; init; } = MoreIsBetter;

    internal static Check AtMost(string name, double value, string unit, double good, double fair, string advice) =>
        new(name, value, unit, MoreIsBetter: false, good, fair, advice);

    internal static Check AtLeast(string name, double value, string unit, double good, double fair, string advice) =>
        new(name, value, unit, MoreIsBetter: true, good, fair, advice);

    /// <summary>A figure that falls as more directions are covered.</summary>
    internal static Check Conditioning(
        string name, double value, string unit, double good, double fair, string advice) =>
        AtMost(name, value, unit, good, fair, advice) with { ImprovesWithMore = true };

    private bool Meets(double limit) => MoreIsBetter ? Value >= limit : Value <= limit;
}
