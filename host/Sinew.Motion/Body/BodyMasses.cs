using Sinew.Motion.Geometry;

namespace Sinew.Motion.Body;

/// <summary>
/// How a body's mass is spread over seven segments: by de Leva (1996), unless a segment has values of its own. The
/// pelvis stands for all that is above the hips. What needs a size or mass that is NaN is NaN.
/// </summary>
internal sealed class BodyMasses
{
    private readonly Dictionary<Segment, SegmentInertia> _inertias;

    public BodyMasses(Anthropometry sizes, double totalKg, WearerDetails? wearer = null)
    {
        TotalKg = totalKg;
        _inertias = Segment.All.Where(BodyTree.IsInLeg).ToDictionary(segment => segment, segment => OfLimb(
            segment.Part, sizes, wearer?.Sex ?? Sex.Male, wearer?.Segments?.GetValueOrDefault(segment)));
        double upperKg = totalKg - Legs.WholeChain.Skip(1).Sum(segment => _inertias[segment].MassKg);
        _inertias[Segment.Pelvis] = new(
            upperKg, new(0, 0, 0.18 * sizes.HeightM), upperKg * Squared(new Vec3(0.13, 0.12, 0.07) * sizes.HeightM));
    }

    public double TotalKg { get; }

    public SegmentInertia this[Segment segment] => _inertias[segment];

    private static Vec3 Squared(Vec3 vector) => vector.Scaled(vector);

    /// <summary>Shares of the body's mass, and of the segment's length for its centre and radii of gyration.</summary>
    private static (double Mass, double Centre, Vec3 Radii) SharesOf(BodyPart part, Sex sex) => (part, sex) switch
    {
        (BodyPart.Thigh, Sex.Male) => (0.1416, 0.4095, new(0.329, 0.329, 0.149)),
        (BodyPart.Thigh, _) => (0.1478, 0.3612, new(0.369, 0.364, 0.162)),
        (BodyPart.Shank, Sex.Male) => (0.0433, 0.4395, new(0.251, 0.246, 0.102)),
        (BodyPart.Shank, _) => (0.0481, 0.4352, new(0.267, 0.263, 0.092)),
        (_, Sex.Male) => (0.0137, 0.4415, new(0.124, 0.245, 0.257)),
        _ => (0.0129, 0.4014, new(0.139, 0.279, 0.299)),
    };

    private SegmentInertia OfLimb(BodyPart part, Anthropometry sizes, Sex sex, SegmentMass? own)
    {
        (double massShare, double centreShare, Vec3 radiusShares) = SharesOf(part, sex);
        double lengthM = part switch
        {
            BodyPart.Thigh => sizes.ThighLengthM,
            BodyPart.Shank => sizes.ShankLengthM,
            _ => sizes.FootLengthM,
        };
        Vec3 centreM = part == BodyPart.Foot
            ? sizes.SolePointM(centreShare * lengthM, 0) with { Z = -sizes.AnkleHeightM / 2 }
            : new(0, 0, -centreShare * lengthM);
        double massKg = own?.MassKg ?? massShare * TotalKg;
        return new SegmentInertia(
            massKg,
            own?.CentreOfMassM ?? centreM,
            own?.InertiaKgM2 ?? massKg * Squared(radiusShares * lengthM),
            own?.OffDiagonalKgM2 ?? default);
    }
}
