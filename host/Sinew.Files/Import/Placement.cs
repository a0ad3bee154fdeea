using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Files.Import;

/// <summary>
/// Names inertial sensors for their segments: as flags say, then a placement file, then their own names.
/// </summary>
internal static class Placement
{
    public const string FileName = "placement.csv";

    /// <param name="Sensor">Null for the only one there is.</param>
    /// <param name="Source">Who said so, for messages.</param>
    private sealed record Place(string? Sensor, Segment Segment, string Source);

    public static Trial OfRecording(Trial trial, string path, ImportOptions options) =>
        options.Places.Count == 0 ? trial : Apply(trial, path, new Dictionary<string, string?>(), options, file: null);

    /// <param name="ids">The maker's id of each sensor that has one, by the sensor's name.</param>
    /// <param name="file">A table of places that was found in the folder.</param>
    public static Trial Apply(
        Trial trial, string path, IReadOnlyDictionary<string, string?> ids, ImportOptions options, string? file)
    {
        string[] names = [.. trial.Imus.Select(track => track.Name)];
        Dictionary<string, Segment> Resolved(IEnumerable<Place> places) => places
            .GroupBy(place => SensorOf(place, names, ids, path))
            .ToDictionary(same => same.Key, same => same.DistinctBy(place => place.Segment).ToArray() switch
            {
                [var first, var second, ..] => throw new InputException(
                    $"{second.Source}: {same.Key} is placed on {first.Segment} already; place each sensor once."),
                var places => places[0].Segment,
            });

        Dictionary<string, Segment> placed = Resolved(options.Places.SelectMany(Parse));
        foreach ((string name, Segment segment) in Resolved(file is null ? [] : Read(file)))
        {
            placed.TryAdd(name, segment);
        }

        string Renamed(string name) => placed.TryGetValue(name, out Segment segment) ? segment.Name : name;
        if (names.GroupBy(Renamed).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException(
                $"{path}: {string.Join(" and ", twins)} would both be on {twins.Key}; place each on its own segment.");
        }

        (string Name, Segment Segment)[] guessed =
        [
            .. from name in names
               where !placed.ContainsKey(name) && Segment.FromName(name) is null
               group name by SegmentNames.In(name) ?? SegmentNames.In(ids.GetValueOrDefault(name) ?? "") into same
               where same.Key is { } segment && same.Count() == 1 && !names.Select(Renamed).Contains(segment.Name)
               select (same.First(), same.Key!.Value),
        ];
        Array.ForEach(guessed, each => placed.Add(each.Name, each.Segment));
        string[] notes = guessed.Length == 0 ? [] :
        [
            $"Placed by name: {string.Join(", ", guessed.Select(each => $"{each.Name} on {each.Segment}"))}; "
            + "--place SENSOR=SEGMENT says otherwise.",
        ];
        return trial with
        {
            Imus = [.. trial.Imus.Select(track => track with { Name = Renamed(track.Name) })],
            Sensors = [.. trial.Sensors.Select(sensor => sensor with { Name = Renamed(sensor.Name) })],
            Gaps = [.. trial.Gaps.Select(gap => gap with { Sensor = Renamed(gap.Sensor) })],
            Marks = [.. trial.Marks.Select(mark => mark with { Sensor = mark.Sensor is { } of ? Renamed(of) : null })],
            Notes = [.. trial.Notes, .. notes],
        };
    }

    private static string SensorOf(Place place, string[] names, IReadOnlyDictionary<string, string?> ids, string path)
    {
        string[] Matching(Func<string, bool> fits) =>
            [.. names.Where(name => fits(name) || (ids.GetValueOrDefault(name) is { } id && fits(id)))];

        string[] found = place.Sensor is not { } wanted ? names
            : Matching(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is [_, ..] exact ? exact
            : Matching(name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase));
        return found switch
        {
            [var only] => only,
            [] => throw new InputException($"{place.Source} matches no inertial sensor of {path}, "
                + $"which has {string.Join(", ", names.DefaultIfEmpty("none"))}."),
            _ => throw new InputException($"{place.Source} matches {string.Join(", ", found)} in {path}; "
                + "name just one, as in --place SENSOR=SEGMENT."),
        };
    }

    private static IEnumerable<Place> Parse(string text)
    {
        (string source, int equals) = ($"--place {text}", text.LastIndexOf('='));
        return Segment.FromName(text) is null && (File.Exists(text) || (equals < 0 && Path.HasExtension(text)))
            ? Read(text)
            : [new(equals > 0 ? text[..equals].Trim() : null, SegmentOf(text[(equals + 1)..], source), source)];
    }

    private static IEnumerable<Place> Read(string path)
    {
        var table = NumberTable.Read(path, "segment", ["sensor", "segment"]);
        return table.CutLineNumber is { } line
            ? throw new InputException($"{path}, line {line}: give both a sensor and its segment.")
            : from row in table.Text("sensor").Zip(table.Text("segment"))
              where row.Second.Length > 0
              let source = $"{path}: \"{row.First}\""
              select new Place(row.First, SegmentOf(row.Second, source), source);
    }

    private static Segment SegmentOf(string name, string source) => SegmentNames.In(name) ?? throw new InputException(
        $"{source}: \"{name}\" is no segment; take pelvis, trunk, head, or with _l or _r thigh, shank, foot, "
        + "upper_arm, forearm or hand.");
}
