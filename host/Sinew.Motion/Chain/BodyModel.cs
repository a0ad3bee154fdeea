using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Chain;

/// <summary>A figure about the wearer, and where it comes from.</summary>
public sealed record Measure(double Value, string Source);

/// <summary>All that is constant through a trial: how the sensors sit, and the wearer's size and weight.</summary>
/// <param name="InsoleScale">What makes the insoles read the wearer's weight in the stand.</param>
internal sealed record BodyModel(BodyAlignment? Alignment, Measure? HeightM, Measure? MassKg, double InsoleScale)
{
    private const string Given = "given";
    private const double LightestWearerKg = 10;

    /// <summary>NaN throughout if the height is not known.</summary>
    public Anthropometry Sizes => new(HeightM?.Value ?? double.NaN);

    /// <summary>The body can travel only with the pelvis and both legs.</summary>
    public bool HasBothLegs => Alignment is { } alignment && Legs.WholeChain.All(alignment.Mountings.ContainsKey);

    public bool EstimatesShear(BodySignals signals) =>
        HasBothLegs && signals.Insoles.ContainsKey(Side.Left) && signals.Insoles.ContainsKey(Side.Right)
        && MassKg is not null && HeightM is not null;

    public static BodyModel Fit(BodySignals signals, BodyAlignment? alignment, WearerDetails wearer)
    {
        double? weighedKg = alignment is null ? null : WeighKg(signals, alignment.Stand);
        Measure? massKg = wearer.MassKg is { } givenKg ? new(givenKg, Given)
            : weighedKg is { } kg ? new(kg, "weighed by the insoles")
            : null;
        return new BodyModel(
            alignment, FindHeightM(signals, alignment, wearer), massKg, massKg?.Value / weighedKg ?? 1);
    }

    private static Measure? FindHeightM(BodySignals signals, BodyAlignment? alignment, WearerDetails wearer)
    {
        if (wearer.HeightM is { } givenM)
        {
            return new(givenM, Given);
        }

        if (alignment?.LegLengthM() is > 0.45 and < 1.15 and var legM)
        {
            return new(Anthropometry.FromLegLength(legM).HeightM, "estimated from the joint centres");
        }

        return signals.Insoles.Values.FirstOrDefault() is { } insole
            ? new(Anthropometry.FromFootLength(insole.LengthM).HeightM, "estimated from the insole's length")
            : null;
    }

    private static double? WeighKg(BodySignals signals, NeutralStand stand)
    {
        double? forceN = signals.Insoles.Count != 2 ? null : stand.InstantsS
            .Select(atS => signals.Insoles.Values.Sum(insole => insole.At(atS).ForceN))
            .Where(double.IsFinite)
            .Average(sumN => (double?)sumN);
        return forceN / World.GravityMps2 is > LightestWearerKg and var kg ? kg : null;
    }
}
