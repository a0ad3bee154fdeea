using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods.Juergens;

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
    public Anthropometry Sizes => Tape is null
        ? new(HeightM?.Value ?? double.NaN)
        : Anthropometry.FromTape(HeightM?.Value ?? double.NaN, Tape);

    public TapeMeasures? Tape { get; private init; }

    /// <summary>The body can travel only with the pelvis and both legs.</summary>
    public bool HasBothLegs => Alignment is { } alignment && Legs.WholeChain.All(alignment.Mountings.ContainsKey);

    public bool EstimatesShear(BodySignals signals) =>
        HasBothLegs && signals.Insoles.ContainsKey(Side.Left) && signals.Insoles.ContainsKey(Side.Right)
        && MassKg is not null && HeightM is not null;

    /// <param name="alignment">With the stand as zero; the model's own has the wearer's pose template in it.</param>
    public static BodyModel Fit(BodySignals signals, BodyAlignment? alignment, WearerDetails wearer)
    {
        if (alignment is not null && wearer.Stand is { } template)
        {
            alignment = PersonalPose.Apply(template, alignment);
        }

        double? weighedKg = alignment?.Stand is { IsStill: true } stand ? WeighKg(signals, stand) : null;
        Measure? massKg = wearer.MassKg is { } givenKg ? new(givenKg, Given)
            : weighedKg is { } kg ? new(kg, "weighed by the insoles")
            : null;
        Measure? heightM = FindHeightM(signals, alignment, wearer);
        return new BodyModel(alignment, heightM, massKg, massKg?.Value / weighedKg ?? 1) { Tape = wearer.Tape };
    }

    private static Measure? FindHeightM(BodySignals signals, BodyAlignment? alignment, WearerDetails wearer)
    {
        if (wearer.HeightM is { } givenM)
        {
            return new(givenM, Given);
        }

        if (wearer.Tape?.LikelyHeightM is { } tapedM)
        {
            return new(tapedM, "estimated from the tape measurements");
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
