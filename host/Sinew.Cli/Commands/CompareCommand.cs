using System.CommandLine;
using Sinew.Cli.Analysing;
using Sinew.Cli.Comparing;
using Sinew.Cli.Parsing;
using Sinew.Dashboard.Report;
using Sinew.Files.Comparison;
using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Comparison;
using Sinew.Motion.Results;

namespace Sinew.Cli.Commands;

internal sealed class CompareCommand : Command
{
    // Wide enough for a clock that counts from 1970.
    private const double FurthestS = 1e10;

    private readonly Terminal _terminal;

    private readonly Argument<string[]> _sides = Flags.Paths<string[]>(
        "SOURCE",
        "A and its reference B: each an INPUT, a folder of results, or a table. With --change, two or more visits, "
        + "or folders of them.",
        ArgumentArity.OneOrMore);

    private readonly Option<bool> _change =
        new("--change") { Description = "Test what differs from the first visit or group, not how well two agree." };

    private readonly Option<string> _align =
        Flags.Choice("--align", "How B's clock is set to A's", AlignBy.Choices, way => way, AlignBy.Correlation);

    private readonly Option<double?> _offset =
        Time("--offset", "A's time less B's. Alone it is taken as exact, and with --align as a hint.");

    private readonly Option<double?> _from = Time("--from", "Compare from this time on A's clock.");

    private readonly Option<double?> _to = Time("--to", "Compare up to this time on A's clock.");

    private readonly Option<double?> _tolerance = Flags.Number(
        "--tolerance", "S", "How far apart two strides or rises may be and still match.", 0.001, 3600, "seconds");

    private readonly Option<string> _table = new("--table")
    {
        Description = "Compare only this table, such as angles; a file of another name is taken for it.",
        HelpName = "NAME",
    };

    private readonly AnalysisFlags _analysis = new();

    private readonly Option<string> _folder =
        new("--out") { Description = "A folder to write a report, CSV and JSON to.", HelpName = "DIR" };

    private readonly Option<bool> _json = Flags.Json();

    public CompareCommand(Terminal terminal, CancellationToken stop)
        : base("compare")
    {
        _terminal = terminal;
        Add(_sides);
        Option[] options = [_folder, _json, _change, .. AgreementFlags, .. _analysis.OfChain];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            if (given.GetValue(_change))
            {
                (Change change, List<ListTable>[] cycles) =
                    LongWork.Run(terminal, work => FindChange(given, work), stop);
                Report(given, change, ComparisonFolder.Write, ChangeView.Show, _ => ChangeReport.Html(change, cycles));
            }
            else
            {
                Agreement agreement = LongWork.Run(terminal, work => FindAgreement(given, work), stop);
                Report(given, agreement, ComparisonFolder.Write, AgreementView.Show, AgreementReport.Html);
            }
        });
    }

    private Option[] AgreementFlags => [_align, _offset, _from, _to, _tolerance, _table];

    private static Option<double?> Time(string name, string description) =>
        Flags.Number(name, "S", description, -FurthestS, FurthestS, "seconds");

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InputException(problem);
        }
    }

    private static string? FirstGiven(ParseResult given, Option[] flags) =>
        flags.FirstOrDefault(flag => given.GetResult(flag) is { Implicit: false })?.Name;

    private Agreement FindAgreement(ParseResult given, LongWork work)
    {
        string[] sides = [.. given.GetRequiredValue(_sides).SelectMany(CohortInputs.Matching)];
        var choices = new AgreementChoices(given.GetValue(_align), given.GetValue(_offset))
        {
            Table = given.GetValue(_table)?.ToLowerInvariant(),
            FromS = given.GetValue(_from),
            ToS = given.GetValue(_to),
            ToleranceS = given.GetValue(_tolerance),
        };
        Require(sides.Length == 2, "Agreement is between two: give A and B, or add --change for visits or groups.");
        Require(choices is not { Align: AlignBy.None, OffsetS: not null }, "Give --offset or --align none, not both.");
        Require(!(choices.FromS >= choices.ToS), "--from must be earlier than --to.");
        Require(
            choices.Table is null || (choices.Table != "" && choices.Table.All(IsInName)),
            $"--table takes a table's name, such as angles, not \"{choices.Table}\".");

        Func<string, ResultSet> read = Reader(given, sides, work);
        return AgreementAnalysis.Run(read(sides[0]), read(sides[1]), choices);

        static bool IsInName(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '-';
    }

    private (Change Change, List<ListTable>[] CyclesByGroup) FindChange(ParseResult given, LongWork work)
    {
        string[] sides = [.. given.GetRequiredValue(_sides).SelectMany(CohortInputs.Matching)];
        string? stray = FirstGiven(given, AgreementFlags);
        Require(stray is null, $"{stray} is for agreement, and means nothing with --change.");
        Require(sides.Length >= 2, "--change needs two or more visits or groups.");

        IReadOnlyList<string>[] visits = [.. sides.Select(ResultReader.VisitsIn)];
        Func<string, ResultSet> read = Reader(given, [.. visits.SelectMany(paths => paths)], work);
        List<ListTable>[] cycles = [.. sides.Select(_ => new List<ListTable>())];
        VisitGroup[] groups = [.. sides.Select((side, group) => new VisitGroup(
            Path.TrimEndingDirectorySeparator(side), [.. visits[group].Select(path => VisitAt(path, group))]))];
        return (ChangeAnalysis.Run(groups), cycles);

        Visit VisitAt(string path, int group)
        {
            ResultSet results = read(path);
            cycles[group].AddRange(ResultReader.CyclesOf(results, ChangeReport.CycleLists));
            return new Visit(results);
        }
    }

    /// <summary>Checks all that it can before the first analysis, which may take minutes.</summary>
    private Func<string, ResultSet> Reader(ParseResult given, string[] paths, LongWork work)
    {
        string[] inputs = [.. paths.Where(ResultReader.IsInput)];
        string? stray = inputs.Length == 0 ? FirstGiven(given, _analysis.OfChain) : null;
        Require(stray is null, $"{stray} is for analysing an INPUT, but these are results already.");

        AnalysisChoices choices = _analysis.Read(given).Watched(work, work.Stop);
        if (given.GetValue(_folder) is { } folder)
        {
            OutputFile.CreateFolder(folder);
        }

        return path =>
        {
            work.Report($"Reading {path}");
            return ResultReader.Read(path, Analyse, choices.Import);
        };

        TrialAnalysis Analyse(Trial trial)
        {
            TrialAnalysis analysis = choices.Analyse(trial).Analysis;
            work.Say(analysis.Summary.Notes.Select(note => $"{trial.Name}: {note}"));
            return analysis;
        }
    }

    private void Report<T>(
        ParseResult given, T result, Func<string, T, IReadOnlyList<string>> write, Action<T, Terminal> show,
        Func<T, string> html)
    {
        if (given.GetValue(_json))
        {
            _terminal.Output.Write(Json.ToText(result));
        }
        else
        {
            show(result, _terminal);
        }

        if (given.GetValue(_folder) is { } folder)
        {
            string[] files = [.. write(folder, result), AnalysisReport.FileName];
            OutputFile.Replace(Path.Combine(folder, AnalysisReport.FileName), text => text.Write(html(result)));
            _terminal.Say($"Wrote {string.Join(", ", files)} to {folder}.");
        }
    }
}
