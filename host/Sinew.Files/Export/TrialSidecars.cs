using System.Text;
using Sinew.Files.Kits;
using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Export;

/// <summary>The small files beside a trial's tables: the insoles' layouts and the wearer.</summary>
internal static class TrialSidecars
{
    public static IEnumerable<(string Name, string Text)> Of(Trial trial)
    {
        foreach (InsoleTrack insole in TrialTables.WithCells(trial))
        {
            yield return ($"{TrialTables.NameOf(insole)}.json", LayoutText(insole.Readings!.Calibrated));
        }

        if (trial.Wearer with { Segments = null } != new WearerDetails())
        {
            yield return (FolderRecord.BodyName, BodyText(trial.Wearer));
        }

        // Unlike a body file, this table has room for the whole inertia tensor.
        if (trial.Wearer.Segments is { Count: > 0 } masses)
        {
            yield return ($"{CaptureTables.InertiaName}.csv", InertiaText(masses));
        }
    }

    private static string LayoutText(InsoleLayout layout) => FolderRecord.ToText(new InsoleEntry(
        layout.LengthM,
        layout.Scale,
        [
            .. layout.Cells.Select(cell => new CellEntry(
                cell.ForwardM, cell.LeftM, cell.AreaCm2 is null ? [.. cell.CubicN] : null, cell.AreaCm2, cell.IsDead)),
        ])
    { Version = InsoleEntry.NewestVersion });

    private static string BodyText(WearerDetails wearer) => FolderRecord.ToText(new
    {
        BodyFile.Version,
        Wearer = wearer.Id,
        wearer.MassKg,
        wearer.HeightM,
        TapeM = wearer.Tape is not { } tape ? null : TapeLength.All
            .Where(length => tape[length] is not null).ToDictionary(each => each.Name, each => tape[each]),
        StandDeg = wearer.Stand is not { } stand ? null : BodyTree.JointsAmong(BodyTree.Segments)
            .SelectMany(joint => JointNames.Angles(joint).Select((name, axis) => (name, stand.AnglesDeg(joint)[axis])))
            .ToDictionary(),
        Sex = wearer.Sex?.ToString().ToLowerInvariant(),
    });

    private static string InertiaText(IReadOnlyDictionary<Segment, SegmentMass> masses)
    {
        static string Cells(Vec3? known) => known is var (x, y, z) ? FormattableString.Invariant($"{x},{y},{z}") : ",,";

        var text = new StringBuilder("segment,mass,com_x,com_y,com_z,ixx,iyy,izz,ixy,ixz,iyz\n");
        foreach (Segment segment in BodyTree.Segments.Where(masses.ContainsKey))
        {
            SegmentMass mass = masses[segment];
            text.Append(FormattableString.Invariant($"{segment},{mass.MassKg},{Cells(mass.CentreOfMassM)},"))
                .Append(Cells(mass.InertiaKgM2)).Append(',').Append(Cells(mass.OffDiagonalKgM2)).Append('\n');
        }

        return text.ToString();
    }
}
