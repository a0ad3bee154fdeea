using System.CommandLine;
using Sinew.Cli.Analysing;
using Sinew.Cli.Parsing;
using Sinew.Files.Tables;
using Sinew.Motion;

namespace Sinew.Cli.Commands;

internal sealed class AnalyzeCommand : Command
{
    private readonly Argument<string[]> _inputs = Flags.Paths<string[]>(
        "INPUT", $"{Flags.InputKinds} Give one or more.", ArgumentArity.OneOrMore);

    private readonly Option<string> _folder =
        new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };

    private readonly AnalysisFlags _analysis = new();
    private readonly Option<string> _emg =
        new("--emg") { Description = "Leg movements scored from EMG: start,end[,side].", HelpName = "FILE" };

    public AnalyzeCommand(Terminal terminal, CancellationToken stop)
        : base("analyze")
    {
        Add(_inputs);
        Option[] options = [_folder, .. _analysis.All, _emg];
        Array.ForEach(options, Add);
        SetAction(given => Run(given, terminal, stop));
    }

    private int Run(ParseResult given, Terminal terminal, CancellationToken stop)
    {
        string[] inputs = [.. given.GetRequiredValue(_inputs).SelectMany(CohortInputs.Matching)];
        string folder = given.GetRequiredValue(_folder);
        AnalysisChoices choices = _analysis.Read(given);
        if (given.GetValue(_emg) is { } emgPath)
        {
            choices = inputs.Length == 1
                ? choices with { Options = choices.Options with { Emg = EmgTable.Read(emgPath) } }
                : throw new InputException("--emg belongs to one night; analyse each input apart, with its own.");
        }

        if (inputs is not [var only])
        {
            CohortInput[] named = CohortInputs.Named(CohortInputs.EachOnce(inputs, terminal));
            return new Cohort(named, folder, choices).Run(terminal, stop);
        }

        new AnalysisJob(only, folder, choices).RunAndTell(terminal, stop);
        return ExitCode.Success;
    }
}
