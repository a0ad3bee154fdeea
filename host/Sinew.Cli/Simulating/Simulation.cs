using System.CommandLine;
using Sinew.Cli.Parsing;
using Sinew.Files.Disk;
using Sinew.Files.Kits;
using Sinew.Files.Results;
using Sinew.Files.Text;
using Sinew.Motion.Body;
using Sinew.Motion.Results;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;

namespace Sinew.Cli.Simulating;

/// <summary>The simulated wearer of <c>simulate</c> and <c>demo</c>.</summary>
internal static class Simulation
{
    public const double MassKg = 72;
    public const int Seed = 1;

    private const string UsualScenario = "walk";

    /// <param name="others">Scenarios that have no body.</param>
    public static Option<string> ScenarioOption(params string[] others) => Flags.Choice(
        "--scenario", "What the simulated body does", Scenarios.Names.Concat(others), name => name, UsualScenario);

    /// <summary>A wearer whose feet fit the kit's insoles.</summary>
    public static IBodyMotion Body(string? scenario, Kit kit, double? massKg)
    {
        double footLengthM = kit.Nodes.Average(node => node.Insole?.LengthM) ?? Kit.DefaultInsoleLengthM;
        return Scenarios.Create(
            scenario ?? UsualScenario, new Wearer(massKg ?? MassKg, Anthropometry.FromFootLength(footLengthM).HeightM));
    }

    public static void WriteTruth(string folder, IBodyMotion body, double seconds, IReadOnlyList<ResultTable> tables)
    {
        OutputFile.CreateFolder(folder);
        ResultFolder.WriteTables(folder, tables, Truth.Lists(body, seconds));
        OutputFile.Replace(Path.Combine(folder, "wearer.json"), text => text.Write(Json.ToText(body.Wearer)));
    }
}
