using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tables;

/// <summary>What another motion capture brings: <c>segments.csv</c> and <c>inertia.csv</c>.</summary>
internal static class CaptureTables
{
    public const string SegmentsName = "segments";
    public const string InertiaName = "inertia";

    private const double LongestSegmentM = 1.5;
    private const double HeaviestSegmentKg = 60;

    private static readonly string[] InertiaColumns =
        ["segment", "mass", "com_x", "com_y", "com_z", "ixx", "iyy", "izz", "ixy", "ixz", "iyz"];

    public static MotionCapture Motion(NumberTable table, double[] timeS)
    {
        Dictionary<Segment, CapturedSegment> segments = BodyTree.Segments
            .Where(segment => table.ColumnNames.Any(name => name == $"{segment}_px" || name == $"{segment}_qw"))
            .ToDictionary(segment => segment, segment => new CapturedSegment(
                table.Vectors($"{segment}_px", $"{segment}_py", $"{segment}_pz"), table.Rotations($"{segment}_")));
        foreach (Segment child in BodyTree.JointsAmong(segments.Keys))
        {
            int row = Enumerable.Range(0, timeS.Length).FirstOrDefault(
                row => (segments[child].OriginM[row] - segments[child.Parent()].OriginM[row]).Length > LongestSegmentM,
                -1);
            if (row >= 0)
            {
                throw table.ErrorAt(
                    row, $"{child} is far from {child.Parent()}; give metres, and leave lost rows empty.");
            }
        }

        return segments.Count > 0
            ? new MotionCapture(timeS, segments)
            : throw new InputException($"{table.Path} has no segment's columns, such as thigh_l_px and thigh_l_qw.");
    }

    /// <summary>The legs' rows. Those of the upper body are passed over, as it takes whatever mass is left.</summary>
    public static Dictionary<Segment, SegmentMass> Masses(string path)
    {
        NumberTable table = NumberTable.Read(path, keyColumn: "segment", textColumns: ["segment"]);

        // Most columns are optional, so a misspelt one would silently leave the usual value in force.
        if (table.ColumnNames.Except(InertiaColumns).FirstOrDefault(name => name.Length > 0) is { } unknown)
        {
            throw new InputException($"{path} has a column {unknown}; it takes {string.Join(", ", InertiaColumns)}.");
        }

        Vec3[]? Optional(string x, string y, string z) => table.HasAny(x, y, z) ? table.Vectors(x, y, z) : null;
        Vec3? Known(Vec3[]? column, int row) => column?[row] is { IsFinite: true } known ? known : null;

        double[] massKg = table["mass"];
        Vec3[]? centreM = Optional("com_x", "com_y", "com_z");
        Vec3[]? diagonal = Optional("ixx", "iyy", "izz"), offDiagonal = Optional("ixy", "ixz", "iyz");
        Dictionary<Segment, SegmentMass> masses = [];
        foreach ((int row, string name) in table.Text("segment").Index())
        {
            Segment segment = Segment.FromName(name)
                ?? throw table.ErrorAt(row, $"\"{name}\" is no segment, such as shank_l.");
            var mass = new SegmentMass(
                massKg[row], Known(centreM, row), Known(diagonal, row), Known(offDiagonal, row) ?? default);
            if (segment.IsInLeg()
                && (Doubt(mass) ?? (masses.TryAdd(segment, mass) ? null : "it is given twice.")) is { } doubt)
            {
                throw table.ErrorAt(row, $"{segment}: {doubt}");
            }
        }

        return masses.Count > 0 ? masses : throw new InputException($"{path} has no row for a thigh, shank or foot.");
    }

    public static string? Doubt(SegmentMass mass) => mass switch
    {
        { MassKg: not (>= 0 and <= HeaviestSegmentKg) } =>
            $"its mass must be in kilograms, from 0 to {HeaviestSegmentKg}.",
        { CentreOfMassM.Length: > LongestSegmentM } => "its centre of mass must be in metres from the joint above.",
        { InertiaKgM2: { } inertia } when inertia is { X: < 0 } or { Y: < 0 } or { Z: < 0 }
            || inertia.Length > mass.MassKg =>
            "its moments of inertia must be in kg·m², and not negative.",
        _ => null,
    };
}
