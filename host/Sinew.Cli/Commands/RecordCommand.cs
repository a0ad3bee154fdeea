using System.CommandLine;
using System.Net;
using Sinew.Cli.Alarms;
using Sinew.Cli.Analysing;
using Sinew.Cli.Page;
using Sinew.Cli.Parsing;
using Sinew.Cli.Recording;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Motion.Body;

namespace Sinew.Cli.Commands;

internal sealed class RecordCommand : Command
{
    private readonly Argument<string> _file =
        Flags.Paths<string>("FILE.sinew", "The recording to create.", ArgumentArity.ExactlyOne);

    private readonly Option<string> _kit = Flags.Kit();
    private readonly Option<IPEndPoint?> _listen = Flags.Listen();
    private readonly Option<double?> _seconds = Flags.Seconds("Stop after this long.");
    private readonly Option<string> _wearer =
        new("--wearer") { Description = "An id of your choice for the wearer.", HelpName = "ID" };

    private readonly Option<double?> _mass = Flags.Mass();
    private readonly Option<double?> _height = Flags.Height();
    private readonly Option<string> _body = Flags.Body();
    private readonly Option<bool> _continue =
        new("--continue") { Description = "Add to an existing recording, and fetch what the nodes kept meanwhile." };

    private readonly Option<double?> _wait = Flags.Number(
        "--wait", "S", $"At the end, how long to wait for a silent node. [default: {RecordingRun.UsualPatienceS}]", 0,
        3600, "seconds");

    private readonly Option<bool> _json = Flags.Json("Print live poses, loads, detections and alarms as JSON lines.");
    private readonly Option<string> _webhook = AlarmCommand.WebhookOption();
    private readonly Option<bool> _noResults =
        new("--no-results") { Description = "Do not analyse the recording at its end." };

    private readonly Option<bool> _setUp = PageFlags.SetUp();
    private readonly PageFlags _page = new();

    public RecordCommand(Terminal terminal, CancellationToken stop)
        : base("record")
    {
        Add(_file);
        Option[] options =
        [
            _kit, _listen, _seconds, _wearer, _mass, _height, _body, _continue, _wait, _json, _webhook, _noResults,
            _setUp, .. _page.All,
        ];
        Array.ForEach(options, Add);
        SetAction(given => Run(given, terminal, stop));
    }

    /// <summary>Where a recording's results go when it ends.</summary>
    public static string ResultsOf(string path) =>
        Path.ChangeExtension(path, path.EndsWith(".results", StringComparison.Ordinal) ? "out" : "results");

    private WearerDetails WearerOf(ParseResult given)
    {
        var flagged = new WearerDetails(given.GetValue(_wearer), given.GetValue(_mass), given.GetValue(_height));
        return given.GetValue(_body) is { } path ? BodyFile.Read(path, overrides: flagged) : flagged;
    }

    private int Run(ParseResult given, Terminal terminal, CancellationToken stop)
    {
        using Webhook? webhook = AlarmCommand.WebhookOf(given, _webhook);
        string kitPath = given.GetRequiredValue(_kit);
        var desk = new Desk(KitFile.Read(kitPath), WearerOf(given), given.GetRequiredValue(_file));
        var plan = new RecordingPlan(given.GetValue(_listen), webhook, given.GetValue(_setUp))
        {
            KitPath = kitPath,
            Continues = given.GetValue(_continue),
            Seconds = given.GetValue(_seconds),
            PatienceS = given.GetValue(_wait) ?? RecordingRun.UsualPatienceS,
            Feed = given.GetValue(_json) ? new LiveFeed(terminal.Output) : null,
            Analyse = given.GetValue(_noResults)
                ? null
                : (path, wearer) =>
                    new AnalysisJob(path, ResultsOf(path), new(wearer)) { IsReplayed = true }.RunAndTell(terminal),
        };
        int exitCode = new RecordingSeries(plan, desk, () => _page.Open(given, desk, terminal), terminal, stop).Run();
        plan.Feed?.Close();
        return exitCode;
    }
}
