using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Files.Export;

/// <summary>The ground's load on one foot, in the world of the body's positions. NaN where it is not known.</summary>
/// <param name="CentreM">Null if nothing says where in that world the foot stands.</param>
/// <param name="FreeMomentNm">Zero unless a force plate measures it.</param>
internal sealed record GroundLoad(Side Side, double[] TimeS, Vec3[] ForceN, Vec3[]? CentreM, Vec3[] FreeMomentNm)
{
    // Filtering spreads a little of the force beyond the contact, where it needs no centre.
    private const double LeastPlacedN = 50;

    public bool HasShear => ForceN.Any(force => double.IsFinite(force.X));

    private string Name => $"ground_force{Side.Suffix()}";

    public static GroundLoad[] Of(AnalysedBody body) =>
        [.. new[] { Side.Right, Side.Left, Side.None }.Select(side => Of(body, side)).OfType<GroundLoad>()];

    /// <summary>What a file of these loads has in place of what was never measured.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<GroundLoad> loads)
    {
        if (loads.Any(load => !load.HasShear))
        {
            yield return "The horizontal ground force is not known, and is written as zero.";
        }

        if (loads.Any(load => load.CentreM is null))
        {
            yield return "The ground force has no point of application, which takes the pelvis, both legs and the "
                + "centre of pressure.";
        }
    }

    public GroundLoad Onto(EvenGrid grid)
    {
        var resampler = new Resampler(TimeS, grid);
        return new(
            Side, [.. Enumerable.Range(0, grid.Count).Select(row => grid[row])], resampler.Vectors(ForceN),
            CentreM is null ? null : resampler.Vectors(CentreM), resampler.Vectors(FreeMomentNm));
    }

    /// <summary>With zero for an unknown load, and a centre that moves on while the foot is in the air.</summary>
    public GroundLoad Filled(FilledGaps gaps)
    {
        Vec3[] forceN = Array.ConvertAll(ForceN, OrZero);
        bool hasShear = HasShear;
        for (int row = 0; row < forceN.Length; row++)
        {
            if (forceN[row].Z > LeastPlacedN && CentreM?[row].IsFinite == false)
            {
                forceN[row] = Vec3.Zero;
                gaps.Mark(Name, row);
            }
            else if (hasShear ? !ForceN[row].IsFinite : double.IsNaN(ForceN[row].Z))
            {
                gaps.Mark(Name, row);
            }
        }

        Vec3[]? centreM = CentreM?.ToArray();
        return new(
            Side, TimeS, forceN,
            centreM is not null && FilledGaps.Bridge(centreM, centre => centre.IsFinite, Vec3.Lerp) ? centreM : null,
            Array.ConvertAll(FreeMomentNm, OrZero));
    }

    private static Vec3 OrZero(Vec3 vector) => new(OrZero(vector.X), OrZero(vector.Y), OrZero(vector.Z));

    private static double OrZero(double value) => double.IsFinite(value) ? value : 0;

    private static GroundLoad? Of(AnalysedBody body, Side side)
    {
        // A plate shares its world with another motion capture. Worn sensors have their own, which the analysis finds.
        PlateTrack? plate = body.Trial.Plates.FirstOrDefault(each => each.Side == side);
        if (plate is not null && (body.Trial.Capture is not null || body.Analysis.Poses is null))
        {
            return new(
                side, plate.TimeS, Array.ConvertAll(plate.Loads, load => load.ForceN),
                plate.HasCentre ? Array.ConvertAll(plate.Loads, TrialTables.CentreInContactM) : null,
                Array.ConvertAll(plate.Loads, load => load.FreeMomentNm));
        }

        Vec3[]? Triple(string name) => body.Triple(BodyTables.Forces, axis => $"{name}_{axis}{side.Suffix()}");
        return Triple("ground_force") is not { } forceN ? null : new(
            side, body.TimeS, forceN,
            Triple("cop")?.Select(centre => double.IsNaN(centre.X) ? centre : centre with { Z = 0 }).ToArray(),
            Array.ConvertAll(body.TimeS, atS => Vec3.UnitZ * (plate?.At(atS).FreeMomentNm.Z ?? 0)));
    }
}
