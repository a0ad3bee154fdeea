using System.CommandLine;
using System.Net;
using Sinew.Cli.Alarms;
using Sinew.Cli.Analysing;
using Sinew.Cli.Page;
using Sinew.Cli.Parsing;
using Sinew.Cli.Recording;
using Sinew.Cli.Simulating;
using Sinew.Files.Disk;
using Sinew.Files.Kits;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Results;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Spectre.Console;

namespace Sinew.Cli.Commands;

internal sealed class DemoCommand : Command
{
    private const string UsualFolder = "sinew-demo";
    private const long FirstNodeId = 0x0600_0000_0001;

    public DemoCommand(Terminal terminal, CancellationToken stop)
        : base("demo")
    {
        Option<string> folder =
            new("--out") { Description = $"Where to leave the files. [default: {UsualFolder}]", HelpName = "DIR" };
        Option<double?> seconds = Flags.Seconds("How long to run. [default: once through the scenario]");
        Option<string> scenario = Simulation.ScenarioOption();

        // Never from the environment: a simulated fall must not call the people who wait for a real one.
        Option<string> url = AlarmCommand.WebhookOption(usual: "nowhere");
        Option<bool> setUp = PageFlags.SetUp();
        var page = new PageFlags();
        Option[] options = [folder, seconds, scenario, url, setUp, .. page.All];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            using Webhook? webhook = Webhook.At(given.GetValue(url));
            Kit kit = Kit.Of(Kit.Sets["lower-body"]);
            IBodyMotion body = Simulation.Body(given.GetValue(scenario), kit, massKg: null);
            string outFolder = given.GetValue(folder) ?? FreeFolder(), first = Path.Combine(outFolder, "demo.sinew");
            OutputFile.CreateFolder(outFolder);
            var desk =
                new Desk(AsIfBought(kit),
                    new WearerDetails("demo", body.Wearer.MassKg, Math.Round(body.Wearer.HeightM, 3)), first);
            var plan = new RecordingPlan(new IPEndPoint(IPAddress.Loopback, 0), webhook, given.GetValue(setUp))
            {
                Scene = Scene.Of(body),
                Seconds = given.GetValue(seconds),
                Analyse = (path, _) =>
                    Analyse(path, path == first ? outFolder : RecordCommand.ResultsOf(path), body, terminal),
            };
            return new RecordingSeries(plan, desk, () => page.Open(given, desk, terminal), terminal, stop).Run();
        });
    }

    private static string FreeFolder() =>
        Enumerable.Range(1, int.MaxValue).Select(run => run == 1 ? UsualFolder : $"{UsualFolder}-{run}")
            .First(name => !Path.Exists(name));

    /// <summary>
    /// A made-up id is dropped when its segment is assigned, and these nodes are to be assigned like real ones.
    /// </summary>
    private static Kit AsIfBought(Kit kit) =>
        kit with { Nodes = [.. kit.Nodes.Select((node, index) => node with { Id = FirstNodeId + index })] };

    private static AnalysedInput Analyse(string recording, string folder, IBodyMotion body, Terminal terminal)
    {
        AnalysedInput analysed =
            new AnalysisJob(recording, folder, new AnalysisChoices()) { IsReplayed = true }.RunAndTell(terminal);
        double durationS = analysed.Analysis.Summary.DurationS;
        IReadOnlyList<ResultTable> truth = Truth.Tables(body, durationS);
        Simulation.WriteTruth(Path.Combine(folder, "truth"), body, durationS, truth);
        ShowErrors(analysed.Analysis, truth, terminal);
        return analysed;
    }

    private static void ShowErrors(TrialAnalysis analysis, IReadOnlyList<ResultTable> truth, Terminal terminal)
    {
        ResultTable[] tables =
            [.. analysis.Tables.Where(table => table.Name is BodyTables.Angles or BodyTables.Moments)];
        if (tables.Length < 2)
        {
            return;
        }

        Table errors = Terminal.NewTable("RMS error against the simulated truth", "angle, °", "moment, N·m");
        foreach (string name in tables[0].Columns.Select(column => column.Name).Where(name => name.Contains("flexion")))
        {
            errors.AddRow([name, .. tables.Select(table =>
                $"{Truth.RmsError(table, truth.First(actual => actual.Name == table.Name), name):F2}")]);
        }

        terminal.ConsoleOn(terminal.Output).Write(errors);
    }
}
