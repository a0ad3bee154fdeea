using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Validation.Loads;

/// <summary>
/// Markers of a right leg seen from the side, as a captured trial. The segments have Winter's (2009) masses and the
/// forces are smoothed, as in the program that gave the reference.
/// </summary>
internal static class PlanarWalk
{
    private const double ForceCutoffHz = 6;

    public static Trial Read(string folder, double massKg)
    {
        NumberTable markers = NumberTable.Read(Path.Combine(folder, "markers.csv.gz"));
        Vec3[] Marker(string name) =>
            [.. Bridged(markers, $"{name}_x").Zip(Bridged(markers, $"{name}_z"), (x, z) => new Vec3(x, 0, z))];
        (Vec3[] hip, Vec3[] knee, Vec3[] ankle) = (Marker("hip"), Marker("knee"), Marker("ankle"));
        (Vec3[] heel, Vec3[] toe) = (Marker("heel"), Marker("toe"));
        Segment[] leg = [.. Legs.Of(Side.Right)];
        Dictionary<Segment, CapturedSegment> segments = new()
        {
            [Segment.Pelvis] = new(hip, Upright(Marker("shoulder"), hip)),
            [leg[0]] = new(hip, Upright(hip, knee)),
            [leg[1]] = new(knee, Upright(knee, ankle)),
            [leg[2]] = new(ankle, [.. Upright(toe, heel).Select(along => along * Quat.AboutY(-Math.PI / 2))]),
        };

        SegmentMass Mass(Segment segment, Vec3[] from, Vec3[] to, double share, double centre, double radius)
        {
            (Vec3[] originM, Quat[] toWorld) = segments[segment];
            Vec3 centreM = Vec3.Sum(originM.Select(
                (origin, row) => toWorld[row].RotateBack(Vec3.Lerp(from[row], to[row], centre) - origin)));
            double radiusM = radius * from.Zip(to, (first, second) => (first - second).Length).Mean();
            return new(share * massKg, centreM / originM.Length, Vec3.UnitY * share * massKg * radiusM * radiusM);
        }

        return new Trial("planar")
        {
            Capture = new MotionCapture(markers["t"], segments),
            Plates = [Plate(NumberTable.Read(Path.Combine(folder, "grf.csv.gz")))],
            Wearer = new()
            {
                Segments = new Dictionary<Segment, SegmentMass>
                {
                    [leg[0]] = Mass(leg[0], hip, knee, 0.100, 0.433, 0.323),
                    [leg[1]] = Mass(leg[1], knee, ankle, 0.0465, 0.433, 0.302),
                    [leg[2]] = Mass(leg[2], heel, toe, 0.0145, 0.5, 0.475),
                },
            },
        };
    }

    private static Quat[] Upright(Vec3[] top, Vec3[] bottom) =>
        [.. top.Zip(bottom, (upper, lower) => Quat.AboutY(Math.Atan2(upper.X - lower.X, upper.Z - lower.Z)))];

    private static IEnumerable<double> Bridged(NumberTable table, string column)
    {
        (double AtS, double Value)[] known =
            [.. table["t"].Zip(table[column]).Where(row => double.IsFinite(row.Second))];
        return table["t"]
            .Select(Interpolate.Linear(known.Select(row => row.AtS), known.Select(row => row.Value)).Interpolate);
    }

    private static PlateTrack Plate(NumberTable table)
    {
        double[][] loads = [table["r_fx"], table["r_fz"], table["r_my_origin"]];
        Array.ForEach(loads, values => LowPass.KeepingSlopes(values, ForceCutoffHz, Timing.TypicalStepS(table["t"])));
        return new PlateTrack(Side.Right, table["t"], [.. loads[0].Select((forwardN, row) => new PlateLoad(
            new Vec3(forwardN, 0, loads[1][row]), Vec3.UnitX * (-loads[2][row] / loads[1][row]), Vec3.Zero))]);
    }
}
