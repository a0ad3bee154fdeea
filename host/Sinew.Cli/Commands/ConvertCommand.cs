using System.CommandLine;
using System.Runtime.InteropServices;
using Sinew.Files.Export;
using Sinew.Motion;

namespace Sinew.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private static readonly Format[] Formats =
    [
        new("csv", (trial, choices, target) => TableExport.WriteCsv(AsChosen(trial, choices), target)),
        new("parquet", (trial, choices, target) => TableExport.WriteParquet(AsChosen(trial, choices), target)),
    ];

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write an input's readings or results in a format that other tools open.")
    {
        Argument<string> input =
            Flags.Paths<string>("INPUT", "A recording, trial folder or sensor table.", ArgumentArity.ExactlyOne);
        Option<Format> format = Flags.Choice("--to", "", Formats, each => each.Name, Formats[0]);
        format.Description = "Readings as csv or parquet, orientations as sto, or results as mot, bvh or c3d.";
        format.Required = true;
        Option<string> path =
            new("--out") { Description = "The file or folder to write.", HelpName = "PATH", Required = true };
        Option<double?> resample =
            Flags.Number("--resample", "HZ", "Write rows at this even rate.", 0.1, 10_000, "hertz");
        var analysis = new AnalysisFlags();
        Add(input);

        // No format holds what the detectors find.
        Option[] options =
            [format, path, resample, .. analysis.All.Where(flag => flag.Name is not ("--detectors" or "--frequency"))];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            // A signal still ends the program at once, but the half-written files go first.
            using var abandon = new CancellationTokenSource();
            using var interrupted = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => abandon.Cancel());
            using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => abandon.Cancel());
            string inPath = given.GetRequiredValue(input);
            string?[] inputs = [inPath, given.GetValue<string>("--pose"), given.GetValue<string>("--body")];
            var target = new ExportTarget(given.GetRequiredValue(path))
            {
                ResampleHz = given.GetValue(resample),
                Inputs = [.. inputs.OfType<string>()],
                Cancellation = abandon.Token,
            };
            AnalysisChoices choices = analysis.Read(given);
            Trial trial = choices.Read(inPath);
            Exported done = given.GetRequiredValue(format).Write(trial, choices, target);
            terminal.Say(Directory.Exists(target.Path)
                ? $"Wrote {string.Join(", ", done.Paths.Select(Path.GetFileName))} to {target.Path}."
                : $"Wrote {string.Join(" and ", done.Paths)}.");
            foreach (string note in trial.Notes.Union(done.Notes))
            {
                terminal.Say(note);
            }
        });
    }

    /// <summary>With what the flags say of its sensors and its wearer.</summary>
    private static Trial AsChosen(Trial read, AnalysisChoices choices) =>
        choices.Swaps.Aggregate(read, (trial, pair) => trial.Swapping(pair[0], pair[1]))
            with
        { Wearer = choices.Wearer?.Or(read.Wearer) ?? read.Wearer };

    private sealed record Format(string Name, Func<Trial, AnalysisChoices, ExportTarget, Exported> Write);
}
