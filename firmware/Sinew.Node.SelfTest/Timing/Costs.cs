namespace Sinew.Node.SelfTest.Timing;

/// <summary>The time of one unit, and the mean times of one sample.</summary>
internal sealed class Costs(float unitUs, float fusionUs, float nodeUs)
{
    public readonly float UnitUs = unitUs;
    public readonly float FusionUs = fusionUs;

    /// <summary>Includes <see cref="FusionUs"/>.</summary>
    public readonly float NodeUs = nodeUs;
}
