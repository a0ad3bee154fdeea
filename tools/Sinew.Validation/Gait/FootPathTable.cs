using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion.Body;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Validation.Gait;

/// <summary>Paths from one sensor on a foot or shank, against optical strides, a loop and the simulator.</summary>
internal sealed class FootPathTable : IAccuracyTable
{
    private const int Seeds = 10;

    private static readonly BodyPart[] Parts = [BodyPart.Foot, BodyPart.Shank];
    private static readonly IOrientationMethod[] Filters = [OrientationMethods.Default, new NodeFilterMethod()];

    public string Name => "foot-paths";

    public void Print(Request request, TextWriter output)
    {
        output.WriteTable(
            "Foot paths: error of stride length, cm",
            ["trial", "sensor", "filter", "strides", "mean", "mean absolute", "RMS"],
            Filters.Where(filter => request.Wants(filter.Name)).SelectMany(filter => StrideRows(request, filter)));
        output.WriteTable(
            "Foot paths: from the first rest to the last on a level floor, m",
            ["trial", "sensor", "rests", "farthest", "ends away", "ends above", "the same, not levelled"],
            from folder in LevelWalks(request)
            from track in Input.Read(folder).Imus
            where track.Segment?.Part == BodyPart.Foot
            select WalkRow(Path.GetFileName(folder), track));
    }

    private static IEnumerable<string> LevelWalks(Request request) =>
        Directory.GetDirectories(request.Folder("gait")).Order(StringComparer.Ordinal)
            .Concat(Directory.GetDirectories(request.Folder("dynamics"), "insole_*").Order(StringComparer.Ordinal))
            .Where(folder => File.Exists(Path.Combine(folder, "trial.json")));

    private static IEnumerable<string[]> StrideRows(Request request, IOrientationMethod filter)
    {
        string[] Row(string trial, BodyPart part, double[] errorsM)
        {
            double[] errorsCm = [.. errorsM.Where(double.IsFinite).Select(errorM => 100 * errorM)];
            return
            [
                trial, new Segment(part).Name, $"`{filter.Name}`", $"{errorsCm.Length} of {errorsM.Length}",
                $"{errorsCm.Mean():F1}", $"{errorsCm.Select(Math.Abs).Mean():F1}",
                $"{errorsCm.RootMeanSquare():F1}",
            ];
        }

        string[] Real(string trial, BodyPart part) =>
            Row(Path.GetFileName(trial), part, [.. ReferenceErrorsM(request.Folder(trial), part, filter)]);
        return
        [
            Real("gait/walk_2x20m", BodyPart.Foot),
            .. Parts.Select(part => Real("joints/walk_turn", part)),
            .. Parts.Select(part => Row($"simulated, {Seeds} seeds", part, [.. SimulatedErrorsM(part, filter)])),
        ];
    }

    private static IEnumerable<double> ReferenceErrorsM(string folder, BodyPart part, IOrientationMethod filter)
    {
        NumberTable strides = NumberTable.Read(Path.Combine(folder, "reference", "strides.csv"), "start", ["foot"]);
        return
            from track in Input.Read(folder).Imus
            where track.Segment?.Part == part
            let path = FootPath.Of(track, filter)
            from row in Enumerable.Range(0, strides.RowCount)
            where track.Name.EndsWith($"_{strides.Text("foot")[row]}", StringComparison.Ordinal)
            select Length(path?.At(strides["end"][row]) - path?.At(strides["start"][row]) ?? Vec3.NaN)
                - strides["length"][row];
    }

    /// <summary>Against the ankle's travel between the rests found, with soft tissue under the sensors.</summary>
    private static IEnumerable<double> SimulatedErrorsM(BodyPart part, IOrientationMethod filter)
    {
        IBodyMotion body = Scenarios.Create("walk", new Wearer(72, 1.75));
        Segment[] worn = [new(part, Side.Left), new(part, Side.Right)];
        return
            from seed in Enumerable.Range(1, Seeds)
            from track in IdealTrial.Of(body, worn, new Wearing { Wobbles = true }, 0, body.DurationS, seed).Imus
            let path = FootPath.Of(track, filter)!
            let foot = new Segment(BodyPart.Foot, track.Segment!.Value.Side)
            let restsS = path.Rests.Select(rest => path.TimeS[rest.StillestRow])
            from stride in restsS.Zip(restsS.Skip(1))
            select Length(path.At(stride.Second) - path.At(stride.First))
                - Length(body.At(stride.Second)[foot].OriginWorldM - body.At(stride.First)[foot].OriginWorldM);
    }

    private static string[] WalkRow(string trial, ImuTrack track)
    {
        Vec3[] RestsM(bool levelsFloor) => FootPath.Of(track, OrientationMethods.Default, levelsFloor) is { } path
            ? [.. path.Rests.Select(rest => path.PositionM[rest.StillestRow])]
            : [Vec3.NaN];
        Vec3[] restsM = RestsM(levelsFloor: true), freeM = RestsM(levelsFloor: false);
        return
        [
            trial, track.Name, $"{restsM.Length}", $"{restsM.Max(placeM => Length(placeM - restsM[0])):F2}",
            $"{Length(restsM[^1] - restsM[0]):F3}", $"{restsM[^1].Z - restsM[0].Z:F3}",
            $"{freeM[^1].Z - freeM[0].Z:F3}",
        ];
    }

    private static double Length(Vec3 travelM) => travelM.Across(Vec3.UnitZ).Length;
}
