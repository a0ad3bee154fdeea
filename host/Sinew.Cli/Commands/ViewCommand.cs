using System.CommandLine;
using Sinew.Cli.Analysing;
using Sinew.Cli.Page;
using Sinew.Cli.Parsing;
using Sinew.Dashboard.Replaying;
using Sinew.Dashboard.Report;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Results;

namespace Sinew.Cli.Commands;

internal sealed class ViewCommand : Command
{
    private const double FurthestS = 1e6;

    private readonly Argument<string> _input = Flags.Input();

    private readonly Option<string> _overlay =
        new("--overlay") { Description = "A second input, whose body is laid over the first.", HelpName = "INPUT" };

    private readonly Option<double?> _overlayStart = Flags.Number(
        "--overlay-start", "S", "How far into the replay the overlay begins.", -FurthestS, FurthestS, "seconds");

    private readonly Option<string> _video =
        new("--video") { Description = "A video to play beside the body.", HelpName = "FILE" };

    private readonly Option<double?> _videoStart = Flags.Number(
        "--video-start", "S", "How far into the replay the video begins.", -FurthestS, FurthestS, "seconds");

    private readonly AnalysisFlags _analysis = new();
    private readonly PageFlags _page = new();

    public ViewCommand(Terminal terminal, CancellationToken stop)
        : base("view")
    {
        Add(_input);
        Option[] options = [_overlay, _overlayStart, _video, _videoStart, .. _analysis.All, .. _page.All];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            Video? video = given.GetValue(_video) is not { } path ? null
                : File.Exists(path) ? new(path, given.GetValue(_videoStart) ?? 0)
                : throw new InputException($"{path} does not exist.");
            AnalysisChoices choices = _analysis.Read(given);
            AnalysedInput Analyse(AnalysisChoices how, string input) =>
                LongWork.Run(terminal, work => how.Watched(work, work.Stop).Analyse(input), stop);
            AnalysedInput first = Analyse(choices, given.GetRequiredValue(_input));

            // The second input is another wearer or another day, so the flags about the first do not hold for it.
            ReplayedBody? overlay = given.GetValue(_overlay) is { } other
                && Analyse(new(), other) is var second
                ? new(second.Trial, second.Analysis, -given.GetValue(_overlayStart) ?? 0)
                : null;
            using var interruption = new Interruption(stop);
            using PageHost page = _page.Open(given, desk: null, terminal);
            page.Server.Show(new Replay(new(first.Trial, first.Analysis), overlay, video),
                () => AnalysisReport.Html(first.Analysis));
            foreach (Omission omitted in first.Analysis.Summary.LeftOut.Where(each => each.What == BodyTables.Angles))
            {
                terminal.Say($"There are no angles to show: {omitted.Why}.");
            }

            terminal.Say("Ctrl-C quits.");
            interruption.Token.WaitHandle.WaitOne();
        });
    }
}
