using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>Gathers sensor tables into a trial.</summary>
internal sealed class TableTrial
{
    private readonly List<ImuTrack> _imus = [];
    private readonly List<SensorFacts> _sensors = [];
    private readonly List<string> _notes = [];

    public static Trial FromFile(string path, string name)
    {
        var tables = new TableTrial();
        tables.Add(path);
        return tables.ToTrial(name);
    }

    public static Trial FromFolder(string folder, string name)
    {
        var tables = new TableTrial();
        foreach (string path in TablesIn(folder))
        {
            try
            {
                tables.Add(path);
            }
            catch (InputException failure) when (SegmentOf(path) is null)
            {
                // Folders hold other tables too. Only one that is named for a segment has to be a sensor's.
                tables._notes.Add($"Passed over: {failure.Message}");
            }
        }

        return tables._sensors.Count > 0
            ? tables.ToTrial(name)
            : throw new InputException($"{folder} holds no sensor tables, such as thigh_l.csv or foot_r.csv.gz.");
    }

    private static Segment? SegmentOf(string path) => Segment.FromName(SensorTable.NameOf(path) ?? "");

    private static string[] TablesIn(string folder)
    {
        // A name that starts with a dot is a system's own file, such as the ._ twins that macOS leaves.
        string[] paths = [.. Directory.EnumerateFiles(folder)
            .Where(path => SensorTable.NameOf(path) is [not '.', ..])
            .Order(StringComparer.Ordinal)];
        return paths.GroupBy(path => SegmentOf(path)?.Name ?? SensorTable.NameOf(path))
            .FirstOrDefault(same => same.Count() > 1)
            is { } twins
            ? throw new InputException($"{string.Join(" and ", twins)} are for the same sensor; remove one.")
            : paths;
    }

    private void Add(string path)
    {
        NumberTable table = NumberTable.Read(path);
        if (SegmentOf(path) is { Part: BodyPart.Insole } insole)
        {
            _sensors.Add(SensorFacts.Of(insole.Name, SensorTable.ReadTime(table)));
            _notes.Add($"{insole} gives no forces: a table does not say where its cells lie or how large they are.");
        }
        else
        {
            ImuTrack track = SensorTable.From(table);
            _imus.Add(track with { Name = track.Segment?.Name ?? track.Name });
            _sensors.Add(SensorFacts.Of(_imus[^1].Name, track.TimeS));
        }

        if (table.CutLineNumber is { } line)
        {
            _notes.Add($"{path}, line {line}: the last line is cut short, and was left out.");
        }
    }

    private Trial ToTrial(string name) => new(name) { Imus = _imus, Sensors = _sensors, Notes = _notes };
}
