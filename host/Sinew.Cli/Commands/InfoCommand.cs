using System.CommandLine;
using Sinew.Files;
using Sinew.Motion;
using Sinew.Motion.Signals;
using Spectre.Console;

namespace Sinew.Cli.Commands;

internal sealed class InfoCommand : Command
{
    public InfoCommand(Terminal terminal)
        : base("info", "Show what an input holds, and how complete it is.")
    {
        Argument<string> input =
            Flags.Paths<string>("INPUT", "A recording, trial folder or sensor table.", ArgumentArity.ExactlyOne);
        Option<bool> json = Flags.Json();
        var import = new ImportFlags();
        Add(input);
        Array.ForEach<Option>([json, .. import.All], Add);
        SetAction(given =>
        {
            Trial trial = Input.Read(given.GetRequiredValue(input), import.Read(given));
            if (given.GetValue(json))
            {
                terminal.Output.Write(Json.ToText(new
                {
                    trial.Name,
                    trial.DurationS,
                    trial.Wearer,
                    Nodes = trial.Sensors,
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

    private static void Show(Trial trial, Terminal terminal)
    {
        string?[] facts =
        [
            $"{trial.DurationS:F1} s",
            trial.Wearer.Id is { } id ? $"wearer {id}" : null,
            trial.Wearer.MassKg is { } massKg ? $"{massKg:0.#} kg" : null,
            trial.Wearer.HeightM is { } heightM ? $"{heightM:0.00} m" : null,
        ];
        terminal.Output.WriteLine($"{trial.Name}: {string.Join(", ", facts.OfType<string>())}");
        Table table = Terminal.NewTable("sensor", "samples", "missing", "rate, Hz", "from, s", "to, s", "node");
        foreach (SensorFacts sensor in trial.Sensors)
        {
            table.AddRow(
                Markup.Escape(sensor.Name), $"{sensor.Samples}", $"{sensor.Missing}", $"{sensor.RateHz:F2}",
                $"{sensor.StartS:F2}", $"{sensor.EndS:F2}", sensor.NodeId ?? "");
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
