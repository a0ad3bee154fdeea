using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>A column's name and table, and how to read it from a frame.</summary>
public sealed record ColumnSource(string Table, string Name, Func<BodyFrame, double> Read, bool IsJointLoad = false);

/// <summary>Names the chain's results as columns of tables.</summary>
public static class BodyTables
{
    public const string Angles = "angles";
    public const string Positions = "positions";
    public const string Forces = "forces";
    public const string Moments = "moments";

    private static readonly string[] JointNames = ["hip", "knee", "ankle"];
    private static readonly string[] AxisNames = ["x", "y", "z"];
    private static readonly string[] HipAndKneeMotions = ["flexion", "adduction", "internal_rotation"];
    private static readonly string[] AnkleMotions = ["dorsiflexion", "inversion", "internal_rotation"];

    public static IReadOnlyList<string> Names { get; } = [Angles, Positions, Forces, Moments];

    /// <summary>A column that is never known is left out, and so is a table without columns.</summary>
    /// <param name="frameAt">Is asked for each instant once, in order.</param>
    public static IReadOnlyList<ResultTable> Collect(double[] instantsS, Func<double, BodyFrame> frameAt)
    {
        ColumnSource[] sources = [];
        double[][] values = [];
        var flags = new SampleFlags[instantsS.Length];
        for (int row = 0; row < instantsS.Length; row++)
        {
            BodyFrame frame = frameAt(instantsS[row]);
            if (row == 0)
            {
                sources = [.. SourcesFor(frame)];
                values = [.. sources.Select(_ => new double[instantsS.Length])];
            }

            flags[row] = frame.Flags;
            for (int column = 0; column < sources.Length; column++)
            {
                values[column][row] = sources[column].Read(frame);
            }
        }

        return
        [
            .. from column in sources.Zip(values)
               where column.Second.Any(double.IsFinite)
               let source = column.First
               group new ResultColumn(source.Name, column.Second, source.IsJointLoad) by source.Table into table
               orderby Names.ToList().IndexOf(table.Key)
               select new ResultTable(table.Key, table.Key == Positions ? 4 : 3, instantsS, [.. table], flags),
        ];
    }

    /// <summary>Every column that frames with the legs of this one can have.</summary>
    public static IEnumerable<ColumnSource> SourcesFor(BodyFrame first) => Triple(
            Positions, AxisNames, axis => $"pelvis_{axis}", frame => frame.PelvisM)
        .Concat(first.Legs.SelectMany((leg, index) => GroundSources(leg.Side, index).Concat(
            JointNames.SelectMany((_, joint) => JointSources(leg.Side, index, joint)))));

    private static ColumnSource[] GroundSources(Side side, int leg) =>
    [
        .. Triple(
            Forces, AxisNames, axis => $"ground_force_{axis}{side.Suffix()}", frame => frame.Legs[leg].Ground.ForceN),
        new(Forces, $"cop_x{side.Suffix()}", frame => frame.Legs[leg].Ground.CentreM.X),
        new(Forces, $"cop_y{side.Suffix()}", frame => frame.Legs[leg].Ground.CentreM.Y),
        new(Forces, $"cop_forward{side.Suffix()}", frame => frame.Legs[leg].Ground.CentreForwardM),
        new(Forces, $"cop_left{side.Suffix()}", frame => frame.Legs[leg].Ground.CentreLeftM),
    ];

    private static ColumnSource[] JointSources(Side side, int leg, int joint)
    {
        var lower = new Segment(Legs.Parts[joint], side);
        string[] motions = lower.Part == BodyPart.Foot ? AnkleMotions : HipAndKneeMotions;
        string Named(string what) => $"{JointNames[joint]}_{what}{side.Suffix()}";
        ColumnSource[] loads =
        [
            .. Triple(Forces, AxisNames, axis => Named($"force_{axis}"), frame => frame.Legs[leg].Joints[joint].ForceN),
            .. Triple(Moments, motions, Named, frame => frame.Legs[leg].Joints[joint].MomentNm),
        ];
        return
        [
            .. Triple(Angles, motions, Named, frame => frame.Legs[leg].Joints[joint].AnglesDeg),
            .. Triple(Positions, AxisNames, axis => $"{lower}_{axis}", frame => frame.Legs[leg].Joints[joint].CentreM),
            .. loads.Select(source => source with { IsJointLoad = true }),
        ];
    }

    private static IEnumerable<ColumnSource> Triple(
        string table, string[] parts, Func<string, string> name, Func<BodyFrame, Vec3> read) =>
        parts.Select((part, axis) => new ColumnSource(table, name(part), frame => read(frame)[axis]));
}
