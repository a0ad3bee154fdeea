using System.CommandLine;
using System.Runtime.InteropServices;
using Sinew.Files.Export;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private static readonly Format[] Formats =
    [
        new("csv", (trial, choices, target) => TableExport.WriteCsv(AsChosen(trial, choices), target)),
        new("parquet", (trial, choices, target) => TableExport.WriteParquet(AsChosen(trial, choices), target)),
        OfResults("bvh", BvhExport.Write),
        new("sto", (trial, choices, target) => StoExport.Write(
            AsChosen(trial, choices), choices.Filter ?? OrientationMethods.Default,
            choices.Pose is { } pose ? AsChosen(pose, choices) : null, target)),
        OfResults("mot", MotExport.Write),
        OfResults("c3d", C3dExport.Write),
    ];

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write an input's readings or results in a format that other tools open.")
    {
        Argument<string> input =
            Flags.Paths<string>("INPUT", "A recording, export, trial folder or table.", ArgumentArity.ExactlyOne);
        Option<Format> format = Flags.Choice("--to", "", Formats, each => each.Name, Formats[0]);
        format.Description = "Readings as csv or parquet, orientations as sto, or results as mot, bvh or c3d.";
        (format.Required, format.HelpName) = (true, "FORMAT");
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
            AnalysisChoices choices = analysis.Read(given);
            string?[] inputs =
            [
                inPath, given.GetValue<string>("--pose"), given.GetValue<string>("--body"),
                .. choices.Import.Places.Where(File.Exists),
            ];
            var target = new ExportTarget(given.GetRequiredValue(path))
            {
                ResampleHz = given.GetValue(resample),
                Inputs = [.. inputs.OfType<string>()],
                Cancellation = abandon.Token,
            };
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

    /// <summary>What the analysis says of its results holds for the file too.</summary>
    private static Format OfResults(string name, Func<Trial, TrialAnalysis, ExportTarget, Exported> write) =>
        new(name, (read, choices, target) =>
        {
            (Trial trial, TrialAnalysis analysis) = choices.Analyse(read);
            Exported done = write(trial, analysis, target);
            IEnumerable<string> unused = analysis.Summary.LeftOut
                .Where(omission => trial.Imus.Any(track => track.Name == omission.What))
                .Select(omission => $"Left out {omission.What}: {omission.Why}.");
            return done with { Notes = [.. done.Notes, .. unused, .. analysis.Summary.Notes] };
        });

    /// <summary>With what the flags say of its sensors and its wearer.</summary>
    private static Trial AsChosen(Trial read, AnalysisChoices choices) =>
        choices.Swaps.Aggregate(read, (trial, pair) => trial.Swapping(pair[0], pair[1]))
            with
        { Wearer = choices.Wearer?.Or(read.Wearer) ?? read.Wearer };

    private sealed record Format(string Name, Func<Trial, AnalysisChoices, ExportTarget, Exported> Write);
}
