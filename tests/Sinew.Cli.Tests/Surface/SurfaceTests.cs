using System.CommandLine;
using System.CommandLine.Completions;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Sinew.Cli.Alarms;
using Sinew.Cli.Simulating;
using Sinew.Cli.Tests.Export;
using Sinew.Dashboard.Live;
using Sinew.Dashboard.Replaying;
using Sinew.Dashboard.Serving;
using Sinew.Files.Export;
using Sinew.Files.Text;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Comparison;
using Sinew.Motion.Detectors;
using Sinew.Receiver;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;
using Sinew.Validation.Chain;

namespace Sinew.Cli.Tests.Surface;

/// <summary>Scripts are written against these names, so none that a release had may disappear.</summary>
public class SurfaceTests
{
    [Fact]
    public void Every_command_flag_and_choice_is_still_there() => Promised.AssertKept(
        "commands.txt",
        NamesUnder(
            SinewCommand.Root(new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false), null, default),
            "sinew"));

    [Fact]
    public void Nothing_is_public_but_in_the_libraries() => Assert.Empty(
        new[] { typeof(SinewCommand), typeof(PageServer), typeof(Reception), typeof(Truth), typeof(SimulationTable) }
            .SelectMany(type => type.Assembly.GetExportedTypes()));

    [Fact]
    public void Every_route_is_still_there()
    {
        using var server = new PageServer(new IPEndPoint(IPAddress.Loopback, 0), sharedAs: null, desk: null);

        Promised.AssertKept(
            "routes.txt", server.Routes.Select(route => route.Split(' ')).Select(words => (words[0], words[1])));
    }

    [Fact]
    public void Every_json_field_is_still_there()
    {
        (string Name, Type Type)[] documents =
        [
            ("summary.json", typeof(Summary)), ("agreement.json", typeof(Agreement)), ("change.json", typeof(Change)),
            ("webhook", typeof(AlarmMessage)), ("episode", typeof(Episode)), ("/api/status", typeof(PageStatus)),
            ("/api/replay", typeof(ReplayOutline)), ("/api/ORDER", typeof(OrderDetails)),
        ];
        var options = new JsonSerializerOptions(Json.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        using var info = JsonDocument.Parse(
            Cli.Run("info", Path.Combine(Repository.Root, "tests/Fixtures/version-1/recording.sinew"), "--json"));

        Promised.AssertKept("fields.txt",
        [
            .. documents.SelectMany(document => FieldsOf(options.GetTypeInfo(document.Type), document.Name)),
            .. FieldsOf(info.RootElement, "info"),
        ]);
    }

    [Fact]
    public void Every_table_and_column_is_still_there()
    {
        using var scratch = new ScratchFolder();
        foreach (string scenario in new[] { "walk", "sit-to-stand" })
        {
            IBodyMotion body = BodyOf(scenario);
            TableExport.WriteCsv(SimulationTable.Simulate(body, seed: 1), new(scratch[scenario]));
            Simulation.WriteTruth(
                scratch[$"out/truth/{scenario}"], body, body.DurationS, Truth.Tables(body, 1));
        }

        Cli.Run("analyze", scratch["walk"], scratch["sit-to-stand"], "--out", scratch["out/analyze"]);
        (string walk, string rise) = (scratch["out/analyze/walk"], scratch["out/analyze/sit-to-stand"]);
        Cli.Run("compare", walk, walk, "--table", "strides", "--align", "none", "--out", scratch["out/compare"]);
        Cli.Run("compare", walk, rise, "--change", "--out", scratch["out/compare"]);
        Cli.Run("orient", scratch["walk/pelvis.csv"], "--out", scratch["out/orient/orient.csv"]);
        Directory.Move(scratch["walk"], scratch["out/convert"]);

        Promised.AssertKept("columns.txt",
        [
            .. from folder in Directory.GetDirectories(scratch["out"])
               from file in Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories)
               from column in File.ReadLines(file).First().Split(',')
               select ($"{Path.GetFileName(folder)} {Path.GetFileName(file)}", column),
            .. EventColumns("fall", "pelvis trunk thigh_l thigh_r"),
            .. EventColumns("tremor", "forearm_l forearm_r"),
            .. EventColumns("punches", "trunk upper_arm_l upper_arm_r forearm_l forearm_r"),
            .. EventColumns("restless-night", "pelvis shank_l shank_r"),
        ]);
    }

    private static IBodyMotion BodyOf(string scenario) => Scenarios.Create(scenario, new Wearer(70, 1.75));

    /// <summary>An event's own columns are there only when it has happened.</summary>
    private static IEnumerable<(string, string)> EventColumns(string scenario, string worn)
    {
        IBodyMotion body = BodyOf(scenario);
        Segment[] segments = Walker.Named(worn);
        return from list in TrialAnalysis.Of(IdealTrial.Of(body, segments, new(), 0, body.DurationS, seed: 1)).Lists
               where list.Name is "events" or "leg_movement_series"
               from column in list.Columns
               select ($"analyze {list.Name}.csv", column.Name);
    }

    private static IEnumerable<(string, string)> NamesUnder(Command command, string path) =>
    [
        .. command.Options.Select(flag => (path, flag.Name)),
        .. from flag in command.Options
           where flag.ValueType != typeof(bool)
           from choice in flag.GetCompletions(CompletionContext.Empty)
           select ($"{path} {flag.Name}", choice.Label),
        .. command.Subcommands.SelectMany(each => NamesUnder(each, $"{path} {each.Name}").Prepend((path, each.Name))),
    ];

    /// <summary>From the type, since no one input fills every field.</summary>
    private static IEnumerable<(string, string)> FieldsOf(JsonTypeInfo type, string path) =>
        type.Type == typeof(Segment) ? [] // Written as its name.
            : (Nullable.GetUnderlyingType(type.Type) ?? type.ElementType) is { } inner
                ? FieldsOf(type.Options.GetTypeInfo(inner), path)
            : type.Properties.Where(field => field.Get is not null).SelectMany(field =>
                FieldsOf(type.Options.GetTypeInfo(field.PropertyType), $"{path} {field.Name}")
                    .Prepend((path, field.Name)));

    private static IEnumerable<(string, string)> FieldsOf(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => FieldsOf(item, path)),
        JsonValueKind.Object => json.EnumerateObject()
            .SelectMany(field => FieldsOf(field.Value, $"{path} {field.Name}").Prepend((path, field.Name))),
        _ => [],
    };
}
