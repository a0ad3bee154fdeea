namespace Sinew.Simulator.Bodies;

internal sealed record Wearer(double MassKg, double HeightM);

/// <summary>A body's movement and loads as a pure function of time, safe to read from any thread.</summary>
internal interface IBodyMotion
{
    Wearer Wearer { get; }

    /// <summary>One natural pass, which ends standing.</summary>
    double DurationS { get; }

    /// <summary>Before 0 the body rests; after <see cref="DurationS"/> it repeats its activity for ever.</summary>
    BodyState At(double timeS);
}
