using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>Gathers the tables of sensors, insoles, force plates and another motion capture into a trial.</summary>
internal sealed class TableTrial(ImportOptions options)
{
    private readonly List<ImuTrack> _imus = [];
    private readonly List<SensorFacts> _sensors = [];
    private readonly List<string> _notes = [];
    private readonly List<InsoleTrack> _insoles = [];
    private PlateTrack[] _plates = [];
    private MotionCapture? _capture;
    private WearerDetails _wearer = new();

    public static Trial FromFile(string path, string name, ImportOptions options)
    {
        var tables = new TableTrial(options);
        tables.Add(path);
        return tables.ToTrial(name);
    }

    public static Trial FromFolder(string folder, string name, ImportOptions options)
    {
        var tables = new TableTrial(options);
        foreach (string path in TablesIn(folder))
        {
            try
            {
                tables.Add(path);
            }
            catch (InputException failure) when (!IsOurs(path))
            {
                // Folders hold other tables too. Only those with one of our names have to be readable.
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
        return paths.GroupBy(path => IsOurs(path) ? KindOf(path) : SensorTable.NameOf(path))
            .FirstOrDefault(same => same.Count() > 1)
            is { } twins
            ? throw new InputException($"{string.Join(" and ", twins)} are for the same sensor; remove one.")
            : paths;
    }

    private static string? KindOf(string path) => SensorTable.NameOf(path)?.Trim().ToLowerInvariant();

    private static bool IsOurs(string path) => SegmentOf(path) is not null
        || KindOf(path) is PlateTable.Name or CaptureTables.SegmentsName or CaptureTables.InertiaName;

    private void Add(string path)
    {
        if (KindOf(path) == CaptureTables.InertiaName)
        {
            _wearer = _wearer with { Segments = CaptureTables.Masses(path) };
            return;
        }

        NumberTable table = NumberTable.Read(path);
        _sensors.Add(SensorFacts.Of(Take(table), SensorTable.ReadTime(table, options.RateHz)));
        if (table.CutLineNumber is { } line)
        {
            _notes.Add($"{path}, line {line}: the last line is cut short, and was left out.");
        }
    }

    /// <summary>Gives the name that the table goes by.</summary>
    private string Take(NumberTable table)
    {
        switch (KindOf(table.Path), SegmentOf(table.Path))
        {
            case (PlateTable.Name, _):
                _plates = PlateTable.From(table);
                return PlateTable.Name;
            case (CaptureTables.SegmentsName, _):
                _capture = CaptureTables.Motion(table);
                return CaptureTables.SegmentsName;
            case (_, { Part: BodyPart.Insole } insole):
                TakeInsole(table, insole);
                return insole.Name;
            default:
                ImuTrack track = SensorTable.From(table, options.RateHz);
                _imus.Add(track with { Name = track.Segment?.Name ?? track.Name });
                return _imus[^1].Name;
        }
    }

    private void TakeInsole(NumberTable table, Segment insole)
    {
        if (InsoleTable.From(table, insole) is { } track)
        {
            _insoles.Add(track);
        }
        else
        {
            _notes.Add($"{insole} gives no forces: put {insole}.json beside it, to say where its cells lie.");
        }
    }

    private Trial ToTrial(string name) => new(name)
    {
        Imus = _imus,
        Insoles = _insoles,
        Plates = _plates,
        Capture = _capture,
        Wearer = _wearer,
        Sensors = _sensors,
        Notes = _notes,
    };
}
