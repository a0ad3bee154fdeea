using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>A column's name and table, and how to read it from a frame.</summary>
internal sealed record ColumnSource(string Table, string Name, Func<BodyFrame, double> Read, bool IsJointLoad = false);

/// <summary>Names the chain's results as columns of tables.</summary>
internal static class BodyTables
{
    public const string Angles = "angles";
    public const string Positions = "positions";
    public const string Forces = "forces";
    public const string Moments = "moments";
    public const string Powers = "powers";

    internal const string GroundForce = "ground_force";

    // Filling a hundred columns a row at a time would miss the cache at every value.
    private const int BlockRows = 64;

    private static readonly string[] AxisNames = ["x", "y", "z"];

    public static IReadOnlyList<string> Names { get; } = [Angles, Positions, Forces, Moments, Powers];

    /// <summary>A column that is never known is left out, and so is a table without columns.</summary>
    /// <param name="frameAt">Is asked for each row once, in order.</param>
    /// <param name="isExact">Keeps double precision, at twice the memory.</param>
    public static IReadOnlyList<ResultTable> Collect(
        double[] instantsS, Func<int, BodyFrame> frameAt, bool isExact = false)
    {
        ColumnSource[] sources = [];
        PackedList<double>?[] values = [];
        var flags = new SampleFlags[instantsS.Length];
        var frames = new BodyFrame[BlockRows];
        for (int first = 0; first < instantsS.Length; first += BlockRows)
        {
            int rows = Math.Min(BlockRows, instantsS.Length - first);
            for (int row = 0; row < rows; row++)
            {
                frames[row] = frameAt(first + row);
                flags[first + row] = frames[row].Flags;
            }

            if (first == 0)
            {
                sources = [.. SourcesFor(frames[0])];
                values = new PackedList<double>?[sources.Length];
            }

            for (int column = 0; column < sources.Length; column++)
            {
                for (int row = 0; row < rows; row++)
                {
                    double value = sources[column].Read(frames[row]);
                    if (values[column] is null && double.IsFinite(value))
                    {
                        values[column] = Unknown(instantsS.Length, first + row, isExact);
                    }

                    values[column]?[first + row] = value;
                }
            }
        }

        return
        [
            .. from column in sources.Zip(values)
               where column.Second is not null
               let source = column.First
               group new ResultColumn(source.Name, column.Second, source.IsJointLoad) by source.Table into table
               orderby Names.ToList().IndexOf(table.Key)
               select new ResultTable(table.Key, table.Key == Positions ? 4 : 3, instantsS, [.. table], flags),
        ];
    }

    /// <summary>Every column that frames with the segments and insoles of this one can have.</summary>
    public static IEnumerable<ColumnSource> SourcesFor(BodyFrame first) =>
        first.Grounds.SelectMany((ground, index) => GroundSources(ground.Side.Suffix(), index))
            .Concat(first.Segments.SelectMany((each, index) => SegmentSources(each.Segment, index)));

    /// <summary>A column takes memory only once it has a value, as without insoles most never do.</summary>
    private static PackedList<double> Unknown(int rows, int untilRow, bool isExact)
    {
        PackedList<double> column = isExact ? new ExactNumbers(rows) : new PackedNumbers(rows);
        for (int row = 0; row < untilRow; row++)
        {
            column[row] = double.NaN;
        }

        return column;
    }

    private static ColumnSource[] GroundSources(string side, int index) =>
    [
        .. Triple(Forces, Axes(axis => $"{GroundForce}_{axis}{side}"), frame => frame.Grounds[index].ForceN),
        new(Forces, $"cop_x{side}", frame => frame.Grounds[index].CentreM.X),
        new(Forces, $"cop_y{side}", frame => frame.Grounds[index].CentreM.Y),
        new(Forces, $"cop_forward{side}", frame => frame.Grounds[index].CentreForwardM),
        new(Forces, $"cop_left{side}", frame => frame.Grounds[index].CentreLeftM),
    ];

    private static IEnumerable<ColumnSource> SegmentSources(Segment segment, int index)
    {
        IEnumerable<ColumnSource> place =
            Triple(Positions, Axes(axis => $"{segment}_{axis}"), frame => frame.Segments[index].OriginM);
        if (segment == Segment.Pelvis)
        {
            return place;
        }

        string[] angles = JointNames.Angles(segment);
        string[] forces = Axes(axis => $"{JointNames.Joint(segment)}_force_{axis}{segment.Side.Suffix()}");
        IEnumerable<ColumnSource> loads = Triple(Forces, forces, frame => frame.Segments[index].ForceN)
            .Concat(Triple(Moments, angles, frame => frame.Segments[index].MomentNm))
            .Append(
                new(Powers, $"{JointNames.Joint(segment)}_power{segment.Side.Suffix()}",
                    frame => frame.Segments[index].PowerW));
        return place.Concat(Triple(Angles, angles, frame => frame.Segments[index].AnglesDeg))
            .Concat(loads.Where(_ => segment.IsInLeg()).Select(source => source with { IsJointLoad = true }));
    }

    private static string[] Axes(Func<string, string> name) => [.. AxisNames.Select(name)];

    private static IEnumerable<ColumnSource> Triple(string table, string[] names, Func<BodyFrame, Vec3> read) =>
        names.Select((name, axis) => new ColumnSource(table, name, frame => read(frame)[axis]));
}
