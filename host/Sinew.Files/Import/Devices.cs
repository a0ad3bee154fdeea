using Sinew.Motion;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Import;

/// <summary>Sorts the channels of an input's files by the device that measured them.</summary>
internal static class Devices
{
    public static Device[] Of(IReadOnlyCollection<Channel> channels, bool isLoneFile)
    {
        ILookup<bool, Channel> byIsSpread = channels.ToLookup(
            channel => !isLoneFile && channel.Layout.Maker.HasFilePerChannel && channel.Group.Sensor.Length == 0);
        Device[] devices =
        [
            .. byIsSpread[false].GroupBy(channel => (channel.Layout.Path, channel.Group.Sensor)).Select(same =>
                DeviceOf(same.Key.Sensor.Length > 0 ? same.Key.Sensor : Input.NameOf(same.Key.Path), [.. same])),
            .. byIsSpread[true].GroupBy(channel => Path.GetDirectoryName(channel.Layout.Path) ?? "")
                .SelectMany(folder => InFolder(folder.Key, folder)),
        ];

        // Users choose tags, and may give two devices the same; an id that the maker put into a name is unique.
        return devices.Where(device => device.Id is { Length: >= 8 } id && device.Name.Contains(id)
                && id.All(char.IsAsciiHexDigit)).GroupBy(device => device.Id!)
            .Concat(devices.GroupBy(device => device.Name, StringComparer.OrdinalIgnoreCase))
            .FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var first, var second, ..]
            ? throw new InputException(
                $"{first.Path} and {second.Path} are for the same sensor; give each take a folder of its own.")
            : devices;
    }

    /// <summary>Refuses makers' files that cannot have been recorded together.</summary>
    public static void CheckOneTake(IReadOnlyList<(Device Device, ImuTrack Track)> sensors)
    {
        (Device Device, ImuTrack Track)[] made = [.. sensors.Where(sensor => sensor.Device.Maker.IsProduct)];
        foreach ((Device device, ImuTrack track) in made.Skip(1))
        {
            (Device other, double[] otherS, double[] timeS) = (made[0].Device, made[0].Track.TimeS, track.TimeS);
            (double otherHz, double rateHz) = (1 / other.Channels[0].Clock.StepS, 1 / device.Channels[0].Clock.StepS);
            FormattableString? problem = null;
            if (device.Maker.Name != other.Maker.Name)
            {
                problem = $"come from {other.Maker.Name} and {device.Maker.Name}, which share no clock";
            }
            else if (device.Maker.IsInStep && Math.Abs(rateHz / otherHz - 1) > 0.01)
            {
                problem = $"have different rates, {otherHz:G4} and {rateHz:G4} Hz";
            }
            else if (timeS[0] > otherS[^1] || timeS[^1] < otherS[0])
            {
                problem = $"do not overlap ({otherS[0]:F1} to {otherS[^1]:F1} s, {timeS[0]:F1} to {timeS[^1]:F1} s)";
            }
            else if (device.Maker.Take is { } take
                && new[] { device, other }.Select(each => Patterns.Find(each.Name, take).Value).Distinct().ToArray()
                    is [not "", not ""])
            {
                problem = $"are named for different takes";
            }

            if (problem is not null)
            {
                throw new InputException($"{other.Path} and {device.Path} {Invariant(problem)}, so they are not one "
                    + "synchronised take; give each take a folder of its own.");
            }
        }
    }

    /// <summary>
    /// Files belong together if their names differ only in the channel. Renamed ones do if no channel comes twice and
    /// nothing tells their devices apart.
    /// </summary>
    private static Device[] InFolder(string folder, IEnumerable<Channel> channels)
    {
        string folderName =
            Directory.Exists(folder) || File.Exists(folder) ? Input.NameOf(folder) : Path.GetFileName(folder);
        Device[] named =
        [
            .. channels.GroupBy(channel => StemOf(channel.Layout.Path), StringComparer.OrdinalIgnoreCase)
                .Select(same => DeviceOf(same.Key.Length > 0 ? same.Key : folderName, [.. same])),
        ];
        bool isOne = named.Length > 1
            && named.SelectMany(device => device.Channels.Select(channel => channel.Quantity).Distinct())
                .CountBy(quantity => quantity).All(count => count.Value == 1)
            && named.Select(device => device.Id).OfType<string>().Distinct().Count() <= 1
            && named.All(device => SegmentNames.In(device.Name) is null);
        return isOne ? [DeviceOf(folderName, [.. channels])] : named;
    }

    private static string StemOf(string path) =>
        Patterns.Of(BareAxes.ChannelWords).Replace(Input.NameOf(path), "").Trim(' ', '_', '-', '.');

    private static Device DeviceOf(string name, Channel[] channels)
    {
        SensorLayout layout = channels[0].Layout;
        string? id = layout.Maker.DeviceId is { } pattern
            && Patterns.Find($"{layout.Header.Title}\n{Input.NameOf(layout.Path)}", pattern)
                is { Success: true } found
            ? found.Groups["id"].Value.Trim()
            : null;

        // It becomes a file's name when the trial is converted.
        string safe = Patterns.Of(@"[\p{C}<>:""/\\|?*]").Replace(name, "_").Trim(' ', '.');
        return new(safe.Length == 0 ? "sensor" : safe[..Math.Min(safe.Length, 120)], id, channels);
    }
}
