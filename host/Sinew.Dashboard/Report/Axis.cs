namespace Sinew.Dashboard.Report;

/// <summary>A range of values, with ticks at round numbers.</summary>
internal sealed record Axis(double Low, double High, double Step)
{
    public static Axis Percent { get; } = new(0, 100, 25);

    /// <summary>Widened to whole ticks.</summary>
    /// <param name="leastSpan">Keeps a value that hardly moves from looking as if it did.</param>
    public static Axis Around(IEnumerable<double> values, double leastSpan, int mostSteps = 5)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double spare = Math.Max(0, leastSpan - (known.Max() - known.Min())) / 2;
        (double low, double high, double step) = Between(known.Min() - spare, known.Max() + spare, mostSteps);
        return new Axis(Math.Floor(low / step) * step, Math.Ceiling(high / step) * step, step);
    }

    public static Axis Between(double low, double high, int mostSteps = 5)
    {
        double span = Math.Max(high - low, Math.Max(1e-3, 1e-12 * Math.Abs(low)));
        double decade = Math.Pow(10, Math.Floor(Math.Log10(span / mostSteps)));
        double times = (span / mostSteps / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        return new Axis(low, low + span, times * decade);
    }

    public IEnumerable<double> Ticks() => Enumerable.Range(0, 20)
        .Select(index => (Math.Ceiling(Low / Step - 1e-6) + index) * Step)
        .TakeWhile(tick => tick <= High + 1e-6 * Step);

    public string Label(double tick) => Show.Number(tick, (int)Math.Clamp(-Math.Floor(Math.Log10(Step)), 0, 6));

    public double ShareOf(double value) => (value - Low) / (High - Low);
}

/// <summary>The stretch of the input's clock that charts over time share, in a unit that suits its length.</summary>
internal sealed record TimeAxis(double FromS, double ToS)
{
    // A clock such as Unix time would leave no room between the labels.
    private const double LongestLabelS = 1e6;

    public Axis Axis => Axis.Between(At(FromS), At(ToS), 8);

    public string Label =>
        $"Time, {Unit.Name}" + (ZeroS == 0 ? "" : FormattableString.Invariant($" from {ZeroS:F0} s"));

    private double ZeroS => Math.Abs(FromS) < LongestLabelS ? 0 : Math.Floor(FromS);

    private (string Name, double Seconds) Unit =>
        (ToS - FromS) switch { < 600 => ("s", 1), < 10_800 => ("min", 60), _ => ("h", 3600) };

    public double At(double timeS) => (timeS - ZeroS) / Unit.Seconds;
}
