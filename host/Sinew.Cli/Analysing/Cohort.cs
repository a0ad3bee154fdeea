using System.Collections.Concurrent;
using Sinew.Files.Disk;
using Sinew.Files.Results;
using Sinew.Motion;

namespace Sinew.Cli.Analysing;

/// <summary>Analyses many inputs on all cores. One that fails does not cost the others their results.</summary>
internal sealed class Cohort(CohortInput[] inputs, string folder, AnalysisChoices choices)
{
    private const string NotReached = "Stopped before it was analysed.";

    private readonly MemoryShare _memory = MemoryShare.OfThisComputer();
    private readonly Lock _finishing = new();
    private readonly CohortRow[] _rows = [.. inputs.Select(input => new CohortRow(input.Name, null, NotReached))];
    private int _finished;
    private int _exitCode = ExitCode.Success;

    public int Run(Terminal terminal, CancellationToken stop)
    {
        OutputFile.CreateFolder(folder);
        try
        {
            return LongWork.Run(terminal, AnalyseAll, stop);
        }
        finally
        {
            // Also after Ctrl-C, so that what is done is not lost.
            lock (_finishing)
            {
                WriteTables(terminal);
            }
        }
    }

    private int AnalyseAll(LongWork work)
    {
        work.Report($"0 of {inputs.Length} inputs done");
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, inputs.Length), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index => Finish(index, Analyse(inputs[index], work.Stop), work));
        return _exitCode;
    }

    private (CohortRow Row, int ExitCode) Analyse(CohortInput input, CancellationToken stop)
    {
        var job = new AnalysisJob(input.Path, Path.Combine(folder, input.Name), choices);
        try
        {
            AnalysedInput analysed = _memory.Holding(MemoryShare.NeedBytes(input.Path), () => job.Run(null, stop));
            return (new(input.Name, analysed.Analysis.Summary, Problem: null), ExitCode.Success);
        }
        catch (InputException failure)
        {
            return (new(input.Name, Summary: null, failure.Message), ExitCode.BadInput);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            string problem = $"{input.Path} could not be analysed: {failure.GetBaseException().Message}";
            return (new(input.Name, Summary: null, problem.ReplaceLineEndings(" ")), ExitCode.Failure);
        }
    }

    private void Finish(int index, (CohortRow Row, int ExitCode) outcome, LongWork work)
    {
        lock (_finishing)
        {
            CohortRow row = outcome.Row;
            work.Report($"{_finished + 1} of {inputs.Length} inputs done");
            string head = $"[{++_finished}/{inputs.Length}] {row.Input}:";
            _rows[index] = row;
            _exitCode = _exitCode == ExitCode.Failure || outcome.ExitCode == ExitCode.Success
                ? _exitCode
                : outcome.ExitCode;
            work.Say(row.Summary is { } summary
                ? [$"{head} {summary.DurationS:F1} s analysed.", .. summary.Notes.Select(note => $"  {note}")]
                : [$"{head} passed over. {row.Problem}"]);
        }
    }

    private void WriteTables(Terminal terminal)
    {
        CohortTable.Write(folder, _rows);
        DailyNotices.Give(folder, _rows, terminal);
        string[] failed = [.. _rows.Where(row => row.Problem is not (null or NotReached)).Select(row => row.Input)];
        terminal.Say(
            $"Wrote {CohortTable.FileName} and the results of {_finished - failed.Length} of {inputs.Length} inputs to "
            + $"{folder}.{(failed.Length > 0 ? $" Passed over: {string.Join(", ", failed)}." : "")}");
    }
}
