using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;

namespace Sinew.Simulator.Sensing;

/// <summary>A sensor turns on its segment within 0.3 s, and stays so. A twist also carries it round the limb.</summary>
/// <param name="AtS">When it begins.</param>
internal sealed record Slip(Segment Segment, double AtS, Vec3 TurnInSegmentRad);

/// <summary>
/// How and where sensors are worn: by default firmly, in an even field. A seed gives the same mounting and the same
/// chip whatever is chosen here.
/// </summary>
internal sealed record Wearing
{
    /// <summary>Whether soft tissue moves the sensors on their segments.</summary>
    public bool Wobbles { get; init; }

    public bool HasMagnetometers { get; init; } = true;

    /// <summary>Whether steel in the floor makes the magnetic field differ from place to place.</summary>
    public bool BendsField { get; init; }

    /// <summary>Whether the gyros' biases follow a changing temperature.</summary>
    public bool BiasWanders { get; init; }

    public Slip? Slip { get; init; }

    internal IImuSource ImuOn(IBodyMotion body, Segment segment, Random random)
    {
        var chip = new ImperfectImu(new WornImu(body, segment, random, this), random);
        return BiasWanders ? new WarmingImu(chip, random) : chip;
    }
}
