using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Paths;

/// <summary>The paths of foot sensors that the chain does not carry over the ground.</summary>
internal sealed class FootPositions : IStage
{
    /// <summary>The paths' table where the positions are the business of a chain that does not travel.</summary>
    public const string BesideChain = "foot_paths";

    /// <summary>Far enough that the width of a step says little about the direction walked.</summary>
    private const double SettingOffM = 3;

    /// <summary>A foot that stays nearer than this has no direction.</summary>
    private const double ShortestWayM = 0.2;

    public IReadOnlyList<string> TableNames => [BodyTables.Positions, BesideChain];

    public Findings Run(Study study)
    {
        bool chainHasPositions = study.Table(BodyTables.Positions) is not null;
        if (chainHasPositions && (study.Model.HasBothLegs || study.Trial.Capture is not null))
        {
            return new Findings();
        }

        // The first foot sets the heading, so one that knows north goes first.
        Foot[] feet =
        [
            .. from worn in study.Signals.Sensors
               where worn.Key.Part == BodyPart.Foot
               orderby worn.Value.Track.MagUt is null, worn.Key.Side
               select new Foot(worn.Key, worn.Value, study.Signals.PathOf(worn.Key)),
        ];
        Foot[] traced = [.. feet.Where(foot => foot.Path is not null)];
        bool moves = traced.Any(foot => foot.Path!.Rests.Count > 1);
        string name = chainHasPositions || !study.Chain.IsComplete ? BesideChain : BodyTables.Positions;
        return new Findings
        {
            Tables = moves ? [TableOf(name, traced, study.Signals.Instants())] : [],
            LeftOut = [.. feet.Except(traced).Select(foot => new Omission(
                $"{foot.Segment} path",
                foot.Sensor.HasAccelerometer ? "the foot never rests" : "it needs an accelerometer"))],
            Notes = moves
                ? [$"In {name}, each foot's path is its own sensor's, from its first rest; it drifts with distance."]
                : [],
        };
    }

    private static ResultTable TableOf(string name, Foot[] feet, double[] instantsS)
    {
        IEnumerable<ResultColumn> ColumnsOf(Foot foot)
        {
            Quat turn = Quat.AboutZ(BearingRad(feet[0].Path!) - BearingRad(foot.Path!) ?? 0);
            Vec3[] placesM = Array.ConvertAll(instantsS, atS => turn.Rotate(foot.Path!.At(atS)));
            return "xyz".Select((letter, axis) =>
                new ResultColumn($"{foot.Segment}_{letter}", Array.ConvertAll(placesM, placeM => placeM[axis])));
        }

        SampleFlags[] flags = Array.ConvertAll(
            instantsS, atS => feet.Aggregate(SampleFlags.None, (all, foot) => all | foot.Sensor.At(atS).Flags));
        return new ResultTable(
            name, decimals: 4, instantsS, [.. feet.OrderBy(foot => foot.Segment.Side).SelectMany(ColumnsOf)], flags);
    }

    /// <summary>The direction in which a foot sets off, if it does.</summary>
    private static double? BearingRad(FootPath path)
    {
        Vec3 towardsM = path.Rests.Select(rest => path.PositionM[rest.StillestRow].Across(Vec3.UnitZ))
            .MaxBy(placeM => Math.Min(placeM.Length, SettingOffM));
        return towardsM.Length > ShortestWayM ? Math.Atan2(towardsM.Y, towardsM.X) : null;
    }

    private sealed record Foot(Segment Segment, OrientedSensor Sensor, FootPath? Path);
}
