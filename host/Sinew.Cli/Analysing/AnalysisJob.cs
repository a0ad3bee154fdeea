using Sinew.Cli.Commands;
using Sinew.Dashboard;
using Sinew.Files;
using Sinew.Files.Results;
using Sinew.Motion;
using Sinew.Motion.Analysis;

namespace Sinew.Cli.Analysing;

/// <summary>One input, from its files to a folder of results with their report.</summary>
internal sealed record AnalysisJob(string InputPath, string Folder, AnalysisChoices Choices)
{
    /// <summary>Shows its progress, and then says what it wrote and what it left out.</summary>
    public AnalysedInput RunAndTell(Terminal terminal, CancellationToken stop = default)
    {
        AnalysedInput analysed = LongWork.Run(terminal, Run, stop);
        TrialAnalysis analysis = analysed.Analysis;
        string[] files =
            [.. analysis.Names.Select(name => $"{name}.csv"), ResultFolder.SummaryName, AnalysisReport.FileName];
        terminal.Say($"Wrote {string.Join(", ", files)} to {Folder}.");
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

    public AnalysedInput Run(IProgress<string> progress)
    {
        progress.Report($"Reading {InputPath}");
        Trial trial = Choices.Read(InputPath);
        OutputFile.CreateFolder(Folder);
        progress.Report($"Analysing {InputPath}");
        AnalysedInput analysed = Choices.Analyse(trial);
        progress.Report($"Writing to {Folder}");
        ResultFolder.Write(Folder, analysed.Analysis);
        OutputFile.Replace(
            Path.Combine(Folder, AnalysisReport.FileName), text => text.Write(AnalysisReport.Html(analysed.Analysis)));
        return analysed;
    }
}
