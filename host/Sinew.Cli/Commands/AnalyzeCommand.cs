using System.CommandLine;
using Sinew.Dashboard;
using Sinew.Files;
using Sinew.Files.Results;
using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Detectors.LegMovements;

namespace Sinew.Cli.Commands;

internal sealed class AnalyzeCommand : Command
{
    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Compute angles, loads, gait, chair rises and events, as far as the sensors allow.")
    {
        Argument<string[]> inputs =
            Flags.Paths<string[]>("INPUT", "Recordings, trial folders or sensor tables.", ArgumentArity.OneOrMore);
        Option<string> folder =
            new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
        var analysis = new AnalysisFlags();
        Option<string> emg =
            new("--emg") { Description = "Leg movements scored from EMG: start,end[,side].", HelpName = "FILE" };
        Add(inputs);
        Option[] options = [folder, .. analysis.All, emg];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            AnalysisChoices choices = analysis.Read(given);
            if (given.GetValue(emg) is { } emgPath)
            {
                choices =
                    choices with
                    {
                        Options = choices.Options with
                        {
                            Emg = EmgOf(
                        emgPath, given.GetRequiredValue(inputs))
                        }
                    };
            }

            Summary Run(string input, string to) => Analyze(input, to, choices, terminal).Analysis.Summary;

            if (given.GetRequiredValue(inputs) is [var only])
            {
                Run(only, given.GetRequiredValue(folder));
                return ExitCode.Success;
            }

            return AnalyzeEach(given.GetRequiredValue(inputs), given.GetRequiredValue(folder), Run, terminal);
        });
    }

    public static AnalysedInput Analyze(string input, string folder, AnalysisChoices choices, Terminal terminal)
    {
        Trial trial = choices.Read(input);
        OutputFile.CreateFolder(folder);
        AnalysedInput analysed = choices.Analyse(trial);
        TrialAnalysis analysis = analysed.Analysis;
        ResultFolder.Write(folder, analysis);
        OutputFile.Replace(
            Path.Combine(folder, AnalysisReport.FileName), text => text.Write(AnalysisReport.Html(analysis)));
        string[] files =
            [.. analysis.Names.Select(name => $"{name}.csv"), ResultFolder.SummaryName, AnalysisReport.FileName];
        terminal.Say($"Wrote {string.Join(", ", files)} to {folder}.");
        foreach (IGrouping<string, Omission> omitted in analysis.Summary.LeftOut.GroupBy(omission => omission.Why))
        {
            terminal.Say($"Left out {string.Join(", ", omitted.Select(omission => omission.What))}: {omitted.Key}.");
        }

        foreach (string note in analysis.Summary.Notes)
        {
            terminal.Say(note);
        }

        return analysed;
    }

    private static IReadOnlyList<EmgEvent> EmgOf(string path, string[] inputs) => inputs.Length == 1
        ? EmgTable.Read(path)
        : throw new InputException("--emg belongs to one night; analyse each input apart, with its own events.");

    /// <summary>A bad input is named and passed over, so that it does not cost the others their results.</summary>
    private static int AnalyzeEach(
        string[] inputs, string folder, Func<string, string, Summary> analyze, Terminal terminal)
    {
        if (inputs.GroupBy(Input.NameOf, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException(
                $"{string.Join(" and ", twins)} would share the folder {twins.Key}; analyse them apart.");
        }

        OutputFile.CreateFolder(folder);
        List<CohortRow> rows = [];
        foreach (string input in inputs)
        {
            string name = Input.NameOf(input);
            try
            {
                rows.Add(new CohortRow(name, analyze(input, Path.Combine(folder, name)), Problem: null));
            }
            catch (InputException failure)
            {
                SinewCommand.Refuse(terminal, failure.Message, ExitCode.BadInput);
                rows.Add(new CohortRow(name, Summary: null, failure.Message));
            }
        }

        CohortTable.Write(folder, rows);
        DailyNotices.Give(folder, rows, terminal);
        return rows.Any(row => row.Problem is not null) ? ExitCode.BadInput : ExitCode.Success;
    }
}
