using System.CommandLine;
using Sinew.Cli.Analysing;
using Sinew.Cli.Parsing;
using Sinew.Files.Export;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private static readonly Format[] Formats =
    [
        new("csv", (trial, choices, target) => TableExport.WriteCsv(choices.AsChosen(trial), target)),
        new("parquet", (trial, choices, target) => TableExport.WriteParquet(choices.AsChosen(trial), target)),
        OfResults("bvh", BvhExport.Write),
        new("sto", (trial, choices, target) => StoExport.Write(
            choices.AsChosen(trial), choices.Filter ?? OrientationMethods.Default,
            choices.Pose is { } pose ? choices.AsChosen(pose) : null, target)),
        OfResults("mot", MotExport.Write),
        OfResults("c3d", C3dExport.Write),
    ];

    public ConvertCommand(Terminal terminal, CancellationToken stop)
        : base("convert")
    {
        Argument<string> input = Flags.Input();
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
            };
            (Trial trial, Exported done) = LongWork.Run(terminal, work =>
            {
                AnalysisChoices watched = choices.Watched(work, work.Stop);
                Trial read = watched.Read(inPath);
                work.Report($"Writing {target.Path}");
                ExportTarget stoppable = target with { Cancellation = work.Stop };
                return (read, given.GetRequiredValue(format).Write(read, watched, stoppable));
            }, stop);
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
            choices.Options.Begin($"Writing {target.Path}");
            Exported done = write(trial, analysis, target);
            IEnumerable<string> unused = analysis.Summary.LeftOut
                .Where(omission => trial.Imus.Any(track => track.Name == omission.What))
                .Select(omission => $"Left out {omission.What}: {omission.Why}.");
            return done with { Notes = [.. done.Notes, .. unused, .. analysis.Summary.Notes] };
        });

    private sealed record Format(string Name, Func<Trial, AnalysisChoices, ExportTarget, Exported> Write);
}
