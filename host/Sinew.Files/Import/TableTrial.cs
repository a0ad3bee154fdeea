using Sinew.Files.Disk;
using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Files.Import;

/// <summary>Gathers the tables of sensors, insoles, force plates and another motion capture into a trial.</summary>
internal static class TableTrial
{
    private const int MostFilesNamed = 5;

    public static Trial FromFile(string path, string name, ImportOptions options)
    {
        TrialFile file = new TrialFile(path).Read(options, isAlone: true);
        return file.Failure is { } failure ? throw failure : Gather(path, new Trial(name), [file], options, null);
    }

    public static Trial FromFolder(string path, string name, ImportOptions options)
    {
        (string folder, string[] tables) = InputFolder.Find(path);
        string? places = Folder.Named(folder, Placement.FileName);
        if (tables.Where(IsOurs).GroupBy(table => (Path.GetDirectoryName(table), KindOf(table)))
            .FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException($"{string.Join(" and ", twins)} are for the same sensor; remove one.");
        }

        TrialFile[] files = [.. tables.Where(table => table != places).Select(table => new TrialFile(table))];
        Parallel.ForEach(
            files, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            file => file.Read(options, isAlone: false));
        if (files.Any(file => IsOurs(file.Path) && ReferenceEquals(file.Layout?.Maker, Makers.Own)))
        {
            files.Where(file => file.Layout?.Maker.IsProduct == true && !IsOurs(file.Path)).ToList()
                .ForEach(file => file.PassOver());
        }

        // OpenSense's orientations beside readings were made from them.
        if (files.Any(file => file.Channels.Count > 0 && !ReferenceEquals(file.Layout?.Maker, Makers.OpenSim)))
        {
            files.Where(file => ReferenceEquals(file.Layout?.Maker, Makers.OpenSim)).ToList()
                .ForEach(file => file.PassOver());
        }

        TrialFile[] read = [.. files.Where(file => file.Failure is null)];
        bool isEmpty = read.All(file => file is { Channels: [], Other: null });

        // An export has files that only look like a logger's, such as Sensor Logger's WristMotion.csv.
        bool isExport = read.Any(file => file.Layout?.Maker.IsProduct == true);
        if (files.Except(read).Where(file => !isExport || IsOurs(file.Path) || file.Layout?.Maker.IsProduct == true)
            .FirstOrDefault(file => file.IsNeeded || (isEmpty && file.Layout is not null)) is { } bad)
        {
            throw bad.Failure!;
        }

        Trial trial = Gather(path, new Trial(name) { Notes = [.. PassedOver(files)] }, read, options, places);
        return trial.Sensors.Count > 0 ? trial : throw new InputException(
            $"{path} holds no sensor tables, such as thigh_l.csv or foot_r.csv.gz, and no export that Sinew knows.");
    }

    public static string KindOf(string path) => Input.NameOf(path).Trim().ToLowerInvariant();

    public static bool IsOurs(string path) => SensorTable.NameOf(path) is { } name
        && (Segment.FromName(name) is not null
            || KindOf(path) is PlateTable.Name or CaptureTables.SegmentsName or CaptureTables.InertiaName);

    private static IEnumerable<string> PassedOver(TrialFile[] files)
    {
        ILookup<bool, TrialFile> bySensor = files.Where(file => file.Failure is not null)
            .ToLookup(file => file.Layout is not null);
        string[] others = [.. bySensor[false].Select(file => Path.GetFileName(file.Path)).Distinct()
            .Except(files.Select(file => file.Layout?.Maker.SettingsFile ?? ""), StringComparer.OrdinalIgnoreCase)];
        string more = others.Length > MostFilesNamed ? $" and {others.Length - MostFilesNamed} more" : "";
        return bySensor[true].Select(file => $"Passed over: {file.Failure!.Message}").Concat(others.Length == 0
            ? []
            : [$"Passed over, as no sensor's table: {string.Join(", ", others.Take(MostFilesNamed))}{more}."]);
    }

    private static Trial Gather(string path, Trial trial, TrialFile[] files, ImportOptions options, string? places)
    {
        Channel[] channels = [.. files.SelectMany(file => file.Channels)];
        Clock.Align(
            [.. channels.Select(channel => channel.Clock), .. files.Select(file => file.Other?.Clock).OfType<Clock>()]);
        List<string> notes = [.. trial.Notes, .. files.SelectMany(file => file.Notes)];
        Device[] devices = Devices.Of(channels, isLoneFile: files is [var lone] && lone.Path == path);
        List<(Device Device, ImuTrack Track)> imus = Tracks(files, devices, options, notes);
        Devices.CheckOneTake(imus);
        List<(string Path, SensorFacts Facts)> sensors =
            [.. imus.Select(imu => (imu.Device.Path, SensorFacts.Of(imu.Track.Name, imu.Track.TimeS)))];
        foreach (TrialFile file in files)
        {
            if (file.Other is var (table, clock))
            {
                trial = With(trial, table, clock.TimeS, notes);
                sensors.Add((file.Path, SensorFacts.Of(KindOf(file.Path), clock.TimeS)));
            }
            else if (KindOf(file.Path) == CaptureTables.InertiaName)
            {
                trial = trial with { Wearer = trial.Wearer with { Segments = CaptureTables.Masses(file.Path) } };
            }
        }

        string[] formats = [.. imus.Select(imu => imu.Device.Maker.Name).Distinct()];
        trial = trial with
        {
            Format = formats.Length > 0 ? string.Join(", ", formats) : Makers.Own.Name,
            Imus = [.. imus.Select(imu => imu.Track)],
            Sensors = [.. sensors.OrderBy(each => each.Path, StringComparer.Ordinal).Select(each => each.Facts)],
            Notes = notes,
        };
        return trial.DurationS > Limits.SpanDays * 86_400.0
            ? throw new InputException(
                $"{sensors.MinBy(sensor => sensor.Facts.StartS).Path} and "
                + $"{sensors.MaxBy(sensor => sensor.Facts.EndS).Path} are more than {Limits.SpanDays} days apart, "
                + "which is the limit; put all tables on one clock.")
            : Placement.Apply(
                trial, path, imus.ToDictionary(imu => imu.Track.Name, imu => imu.Device.Id), options, places);
    }

    private static List<(Device, ImuTrack)> Tracks(
        TrialFile[] files, Device[] devices, ImportOptions options, List<string> notes)
    {
        List<(Device, ImuTrack)> tracks = [];
        foreach (Device device in devices)
        {
            try
            {
                ImuTrack track = device.ToTrack(options, notes);
                tracks.Add((device, track with { Name = track.Segment?.Name ?? track.Name }));
            }
            catch (InputException failure) when (
                !files.First(file => file.Path == device.Path).IsNeeded && files.Any(file => IsOurs(file.Path)))
            {
                notes.Add($"Passed over: {failure.Message}");
            }
        }

        return tracks;
    }

    private static Trial With(Trial trial, NumberTable table, double[] timeS, List<string> notes)
    {
        if (Segment.FromName(KindOf(table.Path)) is not { } insole)
        {
            return KindOf(table.Path) == PlateTable.Name
                ? trial with { Plates = PlateTable.From(table, timeS) }
                : trial with { Capture = CaptureTables.Motion(table, timeS) };
        }

        InsoleTrack? track = InsoleTable.From(table, timeS, insole);
        if (track is null)
        {
            notes.Add($"{insole} gives no forces: put {insole}.json beside it, to say where its cells lie.");
        }

        return track is null ? trial : trial with { Insoles = [.. trial.Insoles, track] };
    }
}
