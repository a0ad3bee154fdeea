using System.Text.RegularExpressions;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files.Import;

/// <summary>The columns of one quantity of one sensor.</summary>
/// <param name="Sensor">Empty if the columns name none.</param>
/// <param name="Columns">In the order of their axes.</param>
internal sealed record ColumnGroup(string Sensor, ColumnRule Rule, (string Axis, ColumnLabel Label)[] Columns)
{
    public Quantity Quantity { get; init; } = Rule.Quantity;

    public int[] Indexes => [.. Columns.Select(column => column.Label.Index)];

    /// <summary>The header's, or else the maker's.</summary>
    public string? Unit =>
        Columns.Select(column => column.Label.Unit).FirstOrDefault(unit => unit is not null) ?? Rule.Unit;

    public override string ToString() => string.Join(',', Columns.Select(column => column.Label.Text));
}

/// <summary>What a table's first lines say: whose export it is, and which columns hold what.</summary>
internal sealed record SensorLayout(string Path, Maker Maker, TableHeader Header, ColumnGroup[] Groups)
{
    /// <summary>Those of the sensors, without the time.</summary>
    public IEnumerable<ColumnGroup> Readings => Groups.Where(group => group.Quantity > Quantity.Counter);

    public static bool IsIn(string path)
    {
        try
        {
            // Bare axes are as likely to be positions.
            return Find(path) is { } layout
                && (layout.Maker.IsProduct || layout.Readings.Any(group =>
                    group is { Quantity: not Quantity.Unnamed, Columns.Length: >= 3 }));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Null if no line names a sensor's readings.</summary>
    public static SensorLayout? Find(string path)
    {
        string[] lines = TextFile.Read(path, TextFile.FirstLines);
        SensorLayout? partial = null;
        TableHeader? stacked = StackedHeaders.In(lines);
        foreach (TableHeader header in stacked is null ? TableHeader.Candidates(lines) : [stacked])
        {
            SensorLayout? layout = Of(path, header);
            if (ReferenceEquals(layout?.Maker, Makers.Dot) && FirstRows.AreMtManagers(layout, lines))
            {
                layout = new(path, Makers.MtManager, header, GroupsOf(Makers.MtManager, ColumnLabel.In(header)));
            }

            if (layout?.Readings.Any(group => group.Columns.Length >= 3) == true)
            {
                return layout;
            }

            // A title may happen to hold a column's name, so half a header counts only if no whole one follows.
            partial ??= layout?.Readings.Any(group => group.Quantity != Quantity.Unnamed) == true ? layout : null;
        }

        return partial;
    }

    /// <summary>The columns of time in a table of any kind, the best first.</summary>
    public static ColumnGroup[] TimesIn(TableHeader header) =>
        [.. GroupsOf(Makers.Logger, ColumnLabel.In(header)).Where(group => group.Quantity == Quantity.Time)];

    public static InputException NotFound(string path) =>
        TextFile.Read(path, text => text.ReadLine()) is null ? new($"{path} is empty.")
        : TextFile.Read(path, text => TableHeader.FindAny(text, ["t", "time"])) is null
            ? new($"{path} has no header row that names a sensor's readings, such as t,gx,gy,gz,ax,ay,az, and is no "
                + "export that Sinew knows; save it as a text table with such names.")
            : new($"{path} has no sensor columns: gx,gy,gz, ax,ay,az, mx,my,mz or qw,qx,qy,qz.");

    /// <summary>All of a group's columns, or none: one that is missing or doubled is an error.</summary>
    public ColumnGroup Whole(ColumnGroup group)
    {
        if (group.Columns.GroupBy(column => column.Axis, column => column.Label.Text)
            .FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var first, var second, ..])
        {
            throw new InputException($"{Path} has two columns for one axis, {first} and {second}; remove one.");
        }

        string axes = group.Quantity is Quantity.Quaternion or Quantity.TurnIncrement ? "wxyz" : "xyz";
        if (group.Columns.Length != (group.Quantity == Quantity.Matrix ? 9 : axes.Length))
        {
            string missing = group.Columns.All(column => axes.Contains(column.Axis))
                ? string.Join(" and ", axes.Where(axis => group.Columns.All(column => column.Axis[0] != axis)))
                : "other parts";
            throw new InputException($"{Path} has {group}, but no column for its {missing}.");
        }

        return group.Columns.Select(column => column.Label.Unit).OfType<string>().Distinct().Count() > 1
            ? throw new InputException($"{Path}: {group} differ in their units; give all the same.")
            : group;
    }

    private static SensorLayout? Of(string path, TableHeader header)
    {
        if (header.Labels.Length < 2)
        {
            return null;
        }

        ColumnLabel[] labels = [.. ColumnLabel.In(header).Take(Limits.Columns)];
        string[] texts = [.. labels.Select(label => $"{label.Name}({label.Unit})"), header.Title];
        return Makers.All.Where(maker => maker.IsSignedBy(texts))
            .Select(maker => new SensorLayout(path, maker, header, GroupsOf(maker, labels)))
            .FirstOrDefault(layout => layout.Readings.Any());
    }

    private static ColumnGroup[] GroupsOf(Maker maker, ColumnLabel[] labels) =>
    [
        .. from label in labels
           from fit in maker.Rules.Select((rule, rank) => (Rule: rule, Rank: rank, Match: rule.Match(label.Name)))
               .Where(fit => fit.Match.Success).Take(1)
           group (Axis: AxisOf(fit.Match), Label: label) by (
               fit.Rank, fit.Rule, Sensor: SensorOf(fit.Match, label),
               Unit: fit.Rule.Quantity == Quantity.Unnamed ? label.Unit : null) into same
           orderby same.Key.Rank
           let columns = same.OrderBy(column => column.Axis, StringComparer.Ordinal).ToArray()
           select new ColumnGroup(same.Key.Sensor, same.Key.Rule, columns)
           {
               Quantity = same.Key.Rule.Quantity == Quantity.Unnamed && columns is [("w", _), _, ..]
                   ? Quantity.Quaternion
                   : same.Key.Rule.Quantity,
           },
    ];

    /// <summary>As the label spells it, unless runs of signs have moved its end.</summary>
    private static string SensorOf(Match match, ColumnLabel label) =>
        match.Groups["s"].Value is var name && label.Text.Length > name.Length
        && label.Text.Zip(name).All(pair => pair.Second == pair.First || pair.Second == '_')
            ? label.Text[..name.Length]
            : name;

    private static string AxisOf(Match match) => match.Groups["a"].Value.ToLowerInvariant() switch
    {
        "scalar" or "s" => "w",
        "roll" => "x",
        "pitch" => "y",
        "yaw" => "z",
        var axis => axis,
    };
}
