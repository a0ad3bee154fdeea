using System.CommandLine;
using Sinew.Cli.Parsing;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;
using Spectre.Console;

namespace Sinew.Cli.Commands;

internal sealed class InfoCommand : Command
{
    public InfoCommand(Terminal terminal, CancellationToken stop)
        : base("info")
    {
        Argument<string> input = Flags.Input();
        Option<bool> json = Flags.Json();
        var import = new ImportFlags();
        Add(input);
        Array.ForEach<Option>([json, .. import.All], Add);
        SetAction(given =>
        {
            Trial trial = LongWork.Run(terminal, work =>
            {
                work.Report($"Reading {given.GetRequiredValue(input)}");
                return Input.Read(given.GetRequiredValue(input), import.Read(given));
            }, stop);
            if (given.GetValue(json))
            {
                terminal.Output.Write(Json.ToText(new
                {
                    trial.Name,
                    Format = FormatOf(trial),
                    trial.DurationS,
                    trial.Wearer,
                    Nodes = trial.Sensors.Select(sensor => new
                    {
                        sensor.Name,
                        sensor.Samples,
                        sensor.Missing,
                        sensor.StartS,
                        sensor.EndS,
                        sensor.RateHz,
                        sensor.Segment,
                        sensor.NodeId,
                        sensor.Restarts,
                        Channels = ChannelsOf(trial, sensor),
                    }),
                    trial.Silent,
                    trial.Gaps,
                    trial.Marks,
                    trial.Notes,
                }));
            }
            else
            {
                Show(trial, terminal);
            }
        });
    }

    private static string FormatOf(Trial trial) => trial.Format ?? "recording";

    private static string[] ChannelsOf(Trial trial, SensorFacts sensor)
    {
        ImuTrack? track = trial.Imus.FirstOrDefault(imu => imu.Name == sensor.Name);
        (string Name, object? Values)[] channels =
        [
            ("gyro", track?.GyroRadPerS), ("accel", track?.AccelMps2), ("mag", track?.MagUt),
            ("orientation", track?.DeviceOrientation),
        ];
        return [.. channels.Where(channel => channel.Values is not null).Select(channel => channel.Name)];
    }

    private static void Show(Trial trial, Terminal terminal)
    {
        string?[] facts =
        [
            $"{trial.DurationS:F1} s",
            trial.Wearer.Id is { } id ? $"wearer {id}" : null,
            trial.Wearer.MassKg is { } massKg ? $"{massKg:0.#} kg" : null,
            trial.Wearer.HeightM is { } heightM ? $"{heightM:0.00} m" : null,
            FormatOf(trial),
        ];
        terminal.Output.WriteLine($"{trial.Name}: {string.Join(", ", facts.OfType<string>())}");
        Table table = Terminal.NewTable(
            "sensor", "samples", "missing", "rate, Hz", "from, s", "to, s", trial.Format is null ? "node" : "channels");
        foreach (SensorFacts sensor in trial.Sensors)
        {
            table.AddRow(
                Markup.Escape(sensor.Name), $"{sensor.Samples}", $"{sensor.Missing}", $"{sensor.RateHz:F2}",
                $"{sensor.StartS:F2}", $"{sensor.EndS:F2}",
                trial.Format is null ? sensor.NodeId ?? "" : string.Join(' ', ChannelsOf(trial, sensor)));
        }

        terminal.ConsoleOn(terminal.Output).Write(table);
        IEnumerable<string> silent = trial.Silent.Count > 0
            ? [$"No samples from {string.Join(", ", trial.Silent)}."]
            : [];
        IEnumerable<string> gaps = trial.Gaps.GroupBy(gap => (gap.Sensor, gap.Cause)).Select(same =>
            $"{same.Key.Sensor}: {same.Sum(gap => (long)gap.Samples)} samples missing in {same.Count()} gaps "
            + $"({same.Key.Cause}), the first at {same.First().StartS:F2} s.");
        IEnumerable<string> marks = trial.Marks.Select(mark =>
            $"{mark.StartS,9:F2} s  {(mark.Sensor is null ? "" : $"{mark.Sensor}: ")}{mark.Text}");
        foreach (string line in silent.Concat(gaps).Concat(marks).Concat(trial.Notes))
        {
            terminal.Output.WriteLine(line);
        }
    }
}
