using Sinew.Dashboard.Report;
using Sinew.Files.Disk;
using Sinew.Files.Results;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Analysing;

/// <summary>One input, from its files to a folder of results with their report.</summary>
internal sealed record AnalysisJob(string InputPath, string Folder, AnalysisChoices Choices)
{
    /// <summary>Whether the page is to show it afterwards, which takes each insole cell's force.</summary>
    public bool IsReplayed { get; init; }

    /// <summary>Shows its progress, and then says what it wrote and what it left out.</summary>
    public AnalysedInput RunAndTell(Terminal terminal, CancellationToken stop = default)
    {
        AnalysedInput analysed = LongWork.Run(terminal, work => Run(work, work.Stop), stop);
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

    public AnalysedInput Run(IProgress<string>? progress, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        AnalysisChoices watched = Choices.Watched(progress, stop);
        Trial trial = Read(watched);
        OutputFile.CreateFolder(Folder);
        AnalysedInput analysed = watched.Analyse(trial);
        progress?.Report($"Writing to {Folder}");
        ResultFolder.Write(
            Folder, analysed.Analysis, [(AnalysisReport.FileName, () => AnalysisReport.Html(analysed.Analysis))], stop);
        return analysed;
    }

    private Trial Read(AnalysisChoices watched) =>
        watched.Read(InputPath).Lean(Choices.Filter ?? OrientationMethods.Default, keepsCells: IsReplayed);
}
