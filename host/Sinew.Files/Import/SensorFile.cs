using Sinew.Files.Disk;
using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Import;

/// <summary>
/// One quantity of one sensor as a file gives it, in SI units: vectors, or turns from sensor to world.
/// </summary>
internal sealed record Channel(SensorLayout Layout, ColumnGroup Group, Quantity Quantity, Clock Clock)
{
    public Vec3[]? Vectors { get; init; }

    public Quat[]? Turns { get; init; }

    /// <summary>Whether the file, its maker or a flag gave the unit.</summary>
    public bool HasUnit { get; init; }

    /// <summary>Those of its file's rows.</summary>
    public SampleFlags[]? Flags { get; init; }

    /// <summary>For messages.</summary>
    public override string ToString() => $"{Layout.Path}: {Group}";
}

/// <summary>Reads the channels of a table whose layout is known.</summary>
internal sealed class SensorFile
{
    // North-east-down to east-north-up.
    public static readonly Quat DownToUp = new(0, Math.Sqrt(0.5), Math.Sqrt(0.5), 0);

    private readonly SensorLayout _layout;
    private readonly ImportOptions _options;
    private readonly List<string> _notes;
    private readonly NumberTable _table;

    private SensorFile(SensorLayout layout, ImportOptions options, List<string> notes)
    {
        (_layout, _options, _notes) = (layout, options, notes);
        HashSet<int> wanted = [.. layout.Groups.Where(IsNeeded).SelectMany(group => group.Indexes)];
        wanted.Add(Array.IndexOf(layout.Header.Names, "flags"));
        int[] times =
            [.. layout.Groups.Where(group => group.Quantity == Quantity.Time).SelectMany(time => time.Indexes)];
        _table = NumberTable.Read(
            layout.Path, layout.Header,
            index => wanted.Contains(index) ? new() { IsTime = times.Contains(index) } : null, options.DecimalMark);
    }

    /// <param name="mayBeEmpty">Some devices leave a header for every channel that they did not record.</param>
    public static List<Channel> Read(SensorLayout layout, ImportOptions options, bool mayBeEmpty, List<string> notes)
    {
        FirstRows.CheckOneDevice(layout);
        var file = new SensorFile(layout, options, notes);
        return mayBeEmpty && file._table.RowCount == 0 ? [] : file.Channels();
    }

    /// <summary>The title lines, and the text of the maker's file of settings.</summary>
    public static string SettingsOf(SensorLayout layout) =>
        layout.Maker.SettingsFile is { } name && Folder.Beside(layout.Path, name) is { } path
            ? $"{TextFile.Read(path, text => text.ReadToEnd())}\n{layout.Header.Title}"
            : layout.Header.Title;

    private static Quantity Delivered(Quantity quantity) => quantity switch
    {
        Quantity.Matrix or Quantity.Euler => Quantity.Quaternion,
        Quantity.TurnIncrement => Quantity.Gyro,
        Quantity.VelocityIncrement => Quantity.Accel,
        _ => quantity,
    };

    // Bare axes beside named readings are something else, such as a position.
    private bool IsNeeded(ColumnGroup group) => group.Quantity != Quantity.Unnamed
        || (group.Columns.Length >= 3 && _layout.Readings.All(other => other.Rule.Quantity == Quantity.Unnamed));

    private List<Channel> Channels()
    {
        ColumnGroup[] groups = [.. _layout.Readings.Where(IsNeeded)];
        Clock clock = Clock.Of(
            _table, _layout.Maker, _layout.Groups.Except(_layout.Readings),
            needsPace: groups.Any(group => Delivered(group.Quantity) is Quantity.Gyro or Quantity.Quaternion),
            _options, _notes);
        SampleFlags[]? flags = ReferenceEquals(_layout.Maker, Makers.Own) ? FlagsColumn.Read(_table) : null;
        List<Channel> channels = [];
        foreach (IGrouping<(string, Quantity), ColumnGroup> rivals in groups.OrderBy(group => group.Indexes.Min())
            .GroupBy(group => (group.Sensor, Delivered(group.Quantity))))
        {
            // Exports keep the columns of what was not measured, and leave them empty.
            ColumnGroup[] ranked = [.. groups.Intersect(rivals)];
            ColumnGroup? best = ranked.FirstOrDefault(group => group.Indexes.Any(_table.HasNumbers))
                ?? (_layout.Maker.IsProduct ? null : ranked[0]);
            if (best is not null)
            {
                channels.Add(ChannelOf(_layout.Whole(best), clock) with { Flags = flags });
            }
        }

        _notes.AddRange(_table.CutNote is { } cut ? [cut] : []);
        return channels.Count > 0
            ? channels
            : throw new InputException($"{_layout.Path} has no readings in its columns.");
    }

    private Channel ChannelOf(ColumnGroup group, Clock clock)
    {
        var channel = new Channel(_layout, group, Delivered(group.Quantity), clock) { HasUnit = true };
        return group.Quantity switch
        {
            Quantity.Quaternion or Quantity.Matrix or Quantity.Euler => channel with { Turns = Turns(group) },
            Quantity.TurnIncrement => channel with
            {
                Vectors =
                    Array.ConvertAll(_table.Rotations(group.Indexes), turn => turn.ToRotationVector() / clock.StepS),
            },
            Quantity.VelocityIncrement => channel with { Vectors = _table.Vectors(group.Indexes, 1 / clock.StepS) },
            Quantity.Unnamed => Scaled(channel, BareAxes.Identify(_layout, group, _table, _options)),
            _ => Scaled(channel, (group.Quantity, group.Unit, 1)),
        };
    }

    private Channel Scaled(Channel channel, (Quantity Quantity, string? Unit, int Sign) what)
    {
        double? Size(string? inFlag, IReadOnlyDictionary<string, double> units, string flag) =>
            UnitChoice.Size(_layout.Path, channel.Group.ToString(), what.Unit, inFlag, units, flag, _notes);

        // Only a field's direction and its changes are used, so any unit will do.
        double? size = what.Quantity switch
        {
            Quantity.Gyro => Size(_options.GyroUnit, Units.RadPerS, "--gyro-unit"),
            Quantity.Mag => Units.Microtesla.GetValueOrDefault(what.Unit ?? "", 1),
            _ => Size(_options.AccelUnit, Units.Mps2, "--accel-unit"),
        };
        Vec3[] readings = _table.Vectors(channel.Group.Indexes, what.Sign * (size ?? 1));
        if (Plausibility.WildRows(readings, what.Quantity) is [var first, ..] wild)
        {
            Array.ForEach(wild, row => readings[row] = Vec3.NaN);
            string which = wild.Length == 1 ? "they" : $"all {wild.Length} such rows";
            _notes.Add(_table.ErrorAt(first, $"{channel.Group} are beyond any sensor's range, like a code for no "
                + $"reading; {which} count as missing.").Message);
        }

        return channel with { Quantity = what.Quantity, Vectors = readings, HasUnit = size is not null };
    }

    private Quat[] Turns(ColumnGroup group)
    {
        int[] at = group.Indexes;
        Vec3[] Axis(int column) => _table.Vectors([at[column], at[column + 3], at[column + 6]], 1);
        Quat[] turns = group.Quantity switch
        {
            Quantity.Quaternion => _table.Rotations(at),
            Quantity.Matrix => [.. Axis(0).Zip(Axis(1), Axis(2)).Select(axes =>
                Math.Abs(axes.First.Cross(axes.Second).Dot(axes.Third) - 1) < 0.1
                    ? Quat.FromAxes(axes.First, axes.Second, axes.Third)
                    : Quat.NaN)],
            _ => Array.ConvertAll(
                _table.Vectors(at, Units.Radians.TryGetValue(group.Unit ?? "", out double size) ? size
                    : throw new InputException($"{_layout.Path}: give {group} in degrees or radians.")),
                angles => Quat.AboutZ(angles.Z) * Quat.AboutY(angles.Y) * Quat.AboutX(angles.X)),
        };
        bool isDown = _layout.Maker.DownSign is { } sign && Patterns.Has(SettingsOf(_layout), sign);
        if (isDown || _layout.Maker.IsConjugate)
        {
            turns = Array.ConvertAll(turns, turn => isDown ? DownToUp * turn : turn.Inverse);
        }

        // Either sign is the same turn. This one makes a take read alike from a quaternion, a matrix or angles.
        return _layout.Maker.IsProduct && Array.Find(turns, turn => turn.IsFinite).W < 0
            ? Array.ConvertAll(turns, turn => new Quat(-turn.W, -turn.X, -turn.Y, -turn.Z))
            : turns;
    }
}
