using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tables;

/// <summary>
/// <c>grf.csv</c>: for each foot the force on it (<c>r_fx</c>...), its centre of pressure (<c>r_px</c>...) and the
/// free moment (<c>r_mx</c>...). Only the vertical force is needed.
/// </summary>
internal static class PlateTable
{
    public const string Name = "grf";

    private const double FurthestCentreM = 50;

    private static readonly (Side Side, string Prefix)[] Feet = [(Side.Left, "l_"), (Side.Right, "r_")];

    public static PlateTrack[] From(NumberTable table, double[] timeS)
    {
        PlateTrack[] plates = [.. Feet.Where(foot => table.Has($"{foot.Prefix}fz"))
            .Select(foot => new PlateTrack(foot.Side, timeS, LoadsOf(table, foot.Prefix)))];
        return plates.Length > 0
            ? plates
            : throw new InputException($"{table.Path} has neither l_fz nor r_fz, the upward force on a foot in N.");
    }

    private static PlateLoad[] LoadsOf(NumberTable table, string prefix)
    {
        double[] Column(string name, double absent) =>
            table.Has(prefix + name) ? table[prefix + name] : [.. Enumerable.Repeat(absent, table.RowCount)];

        // Exports fill with zeros what a plate does not measure.
        bool IsMeasured(char quantity) =>
            Column($"{quantity}x", 0).Concat(Column($"{quantity}y", 0)).Any(value => Math.Abs(value) > 0);

        // A floor is at z = 0 unless it says otherwise.
        Vec3[] Vectors(char quantity, double absentX, double absentY)
        {
            (double[] x, double[] y, double[] z) =
                (Column($"{quantity}x", absentX), Column($"{quantity}y", absentY), Column($"{quantity}z", 0));
            bool isLevelKnown = quantity == 'm' || IsMeasured(quantity);
            return [.. z.Select((up, row) => isLevelKnown && !double.IsNaN(x[row] + y[row])
                ? new Vec3(x[row], y[row], up)
                : Vec3.NaN with { Z = up })];
        }

        // A planar measurement has no force along y, but no place on the floor can be presumed.
        (Vec3[] forceN, Vec3[] centreM, Vec3[] momentNm) =
            (Vectors('f', double.NaN, 0), Vectors('p', double.NaN, double.NaN), Vectors('m', 0, 0));
        PlateLoad[] loads = [.. forceN.Select((_, row) => new PlateLoad(forceN[row], centreM[row], momentNm[row]))];
        return Doubt(loads, prefix) is { } doubt ? throw new InputException($"{table.Path}: {doubt}") : loads;
    }

    private static string? Doubt(PlateLoad[] loads, string prefix)
    {
        PlateLoad strongest = loads.Where(load => double.IsFinite(load.ForceN.Z)).DefaultIfEmpty()
            .MaxBy(load => Math.Abs(load.ForceN.Z));
        return strongest switch
        {
            _ when loads.Any(load => Math.Abs(load.ForceN.Y) > Math.Max(100, 2 * Math.Abs(strongest.ForceN.Z))) =>
                $"{prefix}fy is far larger than {prefix}fz, as if y were up; z must be.",
            { ForceN.Z: < -100 } =>
                $"{prefix}fz is negative, as if it were the force on the plate; give the force on the foot, with z up.",
            { ForceN.Z: > 100 } when strongest.CentreM.Length > FurthestCentreM =>
                $"{prefix}px and {prefix}py look like millimetres; give metres.",
            _ => null,
        };
    }
}
