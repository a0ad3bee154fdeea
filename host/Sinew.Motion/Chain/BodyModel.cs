using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods.Juergens;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>A figure about the wearer, and where it comes from.</summary>
public sealed record Measure
{
    internal Measure(double value, string source) => (Value, Source) = (value, source);

    public double Value { get; internal init; }

    public string Source { get; internal init; }
}

/// <summary>All that is constant through a trial: how the sensors sit, and the wearer's size and weight.</summary>
/// <param name="Alignment">Null if it failed, and for another motion capture.</param>
/// <param name="InsoleScale">What makes the insoles read the wearer's weight in the stand.</param>
internal sealed record BodyModel(BodyAlignment? Alignment, Measure? HeightM, Measure? MassKg, double InsoleScale)
{
    private const string Given = "given";
    private const double LightestWearerKg = 10;

    // A walker's change of vertical speed moves the mean force over this long by up to 2 %.
    private const double ShortestWeighingS = 2;

    /// <summary>NaN throughout if the height is not known.</summary>
    public required Anthropometry Sizes { get; init; }

    public required BodyMasses Masses { get; init; }

    /// <summary>Those whose motion is known.</summary>
    public required IReadOnlyCollection<Segment> Segments { get; init; }

    /// <summary>The body can travel only with the pelvis and both legs.</summary>
    public bool HasBothLegs => Legs.WholeChain.All(Segments.Contains);

    public bool EstimatesShear(BodySignals signals) =>
        HasBothLegs && signals.LoadsBothFeet && !signals.MeasuresShear && MassKg is not null && HeightM is not null
        && signals.Plates.Values.All(plate => plate.HasCentre)
        && !signals.WithoutAccelerometer.Intersect(Legs.WholeChain).Any();

    /// <param name="alignment">With the stand as zero; the model's own has the wearer's pose template in it.</param>
    public static BodyModel Fit(BodySignals signals, BodyAlignment? alignment, WearerDetails wearer)
    {
        if (alignment is not null && wearer.Stand is { } template)
        {
            alignment = PersonalPose.Apply(template, alignment);
        }

        Measure? weighedKg = alignment?.Stand is { IsStill: true } stand ? Weigh(signals, stand.InstantsS) : null;
        Measure? massKg = wearer.MassKg is { } givenKg ? new(givenKg, Given) : weighedKg;
        Measure? heightM = FindHeightM(signals, alignment?.LegLengthM(), wearer);
        Anthropometry sizes = SizesOf(heightM, wearer);
        double insoleScale = signals.Plates.Count > 0 ? 1 : massKg?.Value / weighedKg?.Value ?? 1;
        return new BodyModel(alignment, heightM, massKg, insoleScale)
        {
            Sizes = sizes,
            Masses = new BodyMasses(sizes, massKg?.Value ?? double.NaN, wearer),
            Segments = [.. alignment?.Mountings.Keys ?? []],
        };
    }

    /// <summary>A body that ends up no faster than it began presses on the ground with its weight on average.</summary>
    /// <param name="onFeetS">The capture's instants, with NaN where the feet may not carry all the weight.</param>
    public static BodyModel OfCapture(
        BodySignals ground, double[] onFeetS, IReadOnlyCollection<Segment> segments, double? thighM, double? shankM,
        WearerDetails wearer)
    {
        double[] measuredS =
        [
            .. onFeetS.Stretches(atS => double.IsFinite(atS) && double.IsFinite(BothFeetN(ground, atS)))
                .Select(rows => onFeetS[rows])
                .Where(spanS => spanS[^1] - spanS[0] >= ShortestWeighingS)
                .SelectMany(spanS => spanS),
        ];
        Measure? massKg = wearer.MassKg is { } givenKg ? new(givenKg, Given) : Weigh(ground, measuredS);
        Measure? heightM = FindHeightM(ground, thighM + shankM, wearer);
        Anthropometry usual = SizesOf(heightM, wearer);
        Anthropometry sizes =
            usual with { ThighLengthM = thighM ?? usual.ThighLengthM, ShankLengthM = shankM ?? usual.ShankLengthM };
        return new BodyModel(null, heightM, massKg, 1)
        {
            Sizes = sizes,
            Masses = new BodyMasses(sizes, massKg?.Value ?? double.NaN, wearer),
            Segments = segments,
        };
    }

    private static Anthropometry SizesOf(Measure? heightM, WearerDetails wearer) => wearer.Tape is { } tape
        ? Anthropometry.FromTape(heightM?.Value ?? double.NaN, tape)
        : new(heightM?.Value ?? double.NaN);

    private static Measure? FindHeightM(BodySignals signals, double? legLengthM, WearerDetails wearer)
    {
        if (wearer.HeightM is { } givenM)
        {
            return new(givenM, Given);
        }

        if (wearer.Tape?.LikelyHeightM is { } tapedM)
        {
            return new(tapedM, "estimated from the tape measurements");
        }

        if (legLengthM is > 0.45 and < 1.15 and var legM)
        {
            return new(Anthropometry.FromLegLength(legM).HeightM, "estimated from the joint centres");
        }

        return signals.Insoles.Values.FirstOrDefault() is { } insole
            ? new(Anthropometry.FromFootLength(insole.LengthM).HeightM, "estimated from the insole's length")
            : null;
    }

    private static double BothFeetN(BodySignals signals, double atS) =>
        signals.VerticalForceN(Side.Left, atS) + signals.VerticalForceN(Side.Right, atS);

    private static Measure? Weigh(BodySignals signals, double[] instantsS)
    {
        double? forceN = !signals.LoadsBothFeet ? null : instantsS
            .Select(atS => BothFeetN(signals, atS))
            .Where(double.IsFinite)
            .Average(sumN => (double?)sumN);
        return forceN / World.GravityMps2 is > LightestWearerKg and var kg
            ? new(kg, signals.Plates.Count > 0 ? "weighed by the force plates" : "weighed by the insoles")
            : null;
    }
}
