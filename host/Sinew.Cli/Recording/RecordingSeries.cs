using System.Net;
using Sinew.Cli.Alarms;
using Sinew.Cli.Page;
using Sinew.Cli.Simulating;
using Sinew.Dashboard.Replaying;
using Sinew.Dashboard.Report;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Receiver;
using Sinew.Simulator.Handling;

namespace Sinew.Cli.Recording;

/// <summary>
/// One recording, or several: when the page stops one, the nodes stay on show until it starts the next.
/// </summary>
internal sealed class RecordingSeries(
    RecordingPlan plan, Desk desk, Func<PageHost> openPage, Terminal terminal, CancellationToken stop)
{
    private readonly string _firstPath = desk.Path;
    private IPEndPoint? _listen = plan.Listen;
    private bool _continues = plan.Continues;

    // Whether the page is in charge, so that the command waits for it between recordings.
    private bool _waits = plan.StartsIdle;

    /// <summary>The names of the recordings after the first.</summary>
    private IEnumerable<string> LaterPaths => Enumerable.Range(2, int.MaxValue - 2)
        .Select(number => $"{Path.ChangeExtension(_firstPath, null)}-{number}{Path.GetExtension(_firstPath)}");

    /// <returns>The exit code of the last recording.</returns>
    public int Run()
    {
        // The recorder may have died in a later recording of the same command, which is then the one to go on with.
        desk.Path = LaterPaths.TakeWhile(File.Exists).LastOrDefault() is { } last
            && File.Exists(_firstPath) && !_continues && RecordingTarget.WasInterrupted(last, DateTimeOffset.UtcNow)
                ? last
                : _firstPath;

        // A file that is in the way is refused before a browser opens, and before anyone has strapped on a node.
        Target().Check();
        using PageHost page = openPage();
        int exitCode = ExitCode.Success;
        while (!_waits || AwaitStart())
        {
            desk.Problem = Take(page);
            exitCode = desk.Problem is { } problem
                ? SinewCommand.Refuse(terminal, problem, ExitCode.Failure)
                : ExitCode.Success;
            if (!_waits)
            {
                break;
            }

            desk.Path = _continues || !Path.Exists(desk.Path)
                ? desk.Path
                : LaterPaths.First(path => !Path.Exists(path));
        }

        return exitCode;
    }

    private RecordingTarget Target() =>
        RecordingTarget.Choose(desk.Path, desk.Kit.Nodes, desk.Wearer, _continues, DateTimeOffset.UtcNow);

    /// <summary>Records and analyses, and gives what went wrong.</summary>
    private string? Take(PageHost page)
    {
        try
        {
            (WearerDetails wearer, bool hasSamples, string? problem) = Record(page);
            if (hasSamples && plan.Analyse?.Invoke(desk.Path, wearer) is var (trial, analysis))
            {
                page.Server.Show(new Replay(new(trial, analysis)), () => AnalysisReport.Html(analysis));
            }

            return problem;
        }
        catch (Exception failure) when (_waits && failure is InputException or IOException)
        {
            // The operator is at the page, perhaps with an alarm standing, and can put it right from there.
            (desk.Post, desk.Rehearsal) = (null, null);
            return failure.Message;
        }
    }

    private bool AwaitStart()
    {
        using var interruption = new Interruption(stop);
        using var post = new IdlePost(desk, _listen, plan.KitPath);
        using Rehearsal? rehearsal = plan.Scene is null
            ? null
            : new(desk.Kit, new TableScene(), double.MaxValue, post.Address);
        (desk.Post, desk.Rehearsal, _listen) = (post, rehearsal, post.Address);
        terminal.Say($"Not recording, listening on {post.Address}. Start {desk.Path} on the page; Ctrl-C quits.");
        bool isStarted = post.AwaitStart(interruption.Token);
        (desk.Post, desk.Rehearsal) = (null, null);
        return isStarted;
    }

    private (WearerDetails Wearer, bool HasSamples, string? Problem) Record(PageHost page)
    {
        using var interruption = new Interruption(stop);
        RecordingTarget target = Target();
        using var recorder = new KitRecorder(target, desk.Kit, _listen, webhook: plan.Webhook);
        var post = new RecordingPost(desk, recorder);
        _continues = false;
        page.Server.Show(replay: null, report: null);
        plan.Feed?.Follow(recorder);
        using Rehearsal? rehearsal = plan.Scene is null
            ? null
            : new(desk.Kit, plan.Scene, plan.Seconds ?? plan.Scene.DurationS, recorder.Address);
        (desk.Post, desk.Rehearsal, desk.Wearer, _listen) = (post, rehearsal, target.Wearer, recorder.Address);
        bool IsDue()
        {
            bool isAsked = interruption.Token.IsCancellationRequested || post.IsStopped;
            if (isAsked)
            {
                rehearsal?.End();
            }

            bool isDue = rehearsal?.IsOver ?? (isAsked || recorder.RunningS >= plan.Seconds);
            if (isDue)
            {
                interruption.Begin();
            }

            return isDue;
        }

        new RecordingRun(recorder, terminal, new Ending(IsDue, plan.PatienceS, interruption.Again)).SeeThrough();
        (desk.Post, desk.Rehearsal) = (null, null);
        desk.StandingAlarm = recorder.Alarm.IsRaised ? AlarmWords.Causes(recorder.Alarm) : null;
        IEnumerable<NodeLink> links = recorder.Reception.Nodes.Values;
        bool hasSamples = links.Any(link => link.Samples > 0);
        bool isInterrupted = interruption.Token.IsCancellationRequested || interruption.Again.IsCancellationRequested;
        _waits = !isInterrupted && (post.IsStopped || (plan.Scene is not null && page.IsWanted));
        string? silence = hasSamples ? null
            : links.Any(link => link.Condition.Status is not null) ? "No node gave any samples."
            : "No node was heard.";
        return (recorder.Wearer, hasSamples, AlarmWords.GivenUp(recorder.Alarm) ?? silence);
    }
}
