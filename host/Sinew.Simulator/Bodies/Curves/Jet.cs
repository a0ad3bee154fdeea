namespace Sinew.Simulator.Bodies.Curves;

/// <summary>A quantity at an instant, with its first and second derivatives in time.</summary>
internal readonly record struct Jet(double Value, double Rate, double Accel)
{
    /// <summary>For central differences. Rounding and truncation both stay near 1e-5 m/s² with it.</summary>
    public const double StepS = 5e-5;

    public static Jet operator *(double scale, Jet a) => new(scale * a.Value, scale * a.Rate, scale * a.Accel);

    /// <summary>From three values that are <paramref name="stepS"/> apart.</summary>
    public static Jet Through(double before, double now, double after, double stepS = StepS) =>
        new(now, (after - before) / (2 * stepS), (after - now - (now - before)) / (stepS * stepS));

    public static Jet Of(Func<double, double> curve, double timeS) =>
        Through(curve(timeS - StepS), curve(timeS), curve(timeS + StepS));
}
