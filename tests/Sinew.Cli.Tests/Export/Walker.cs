using Sinew.Files.Export;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Cli.Tests.Export;

/// <summary>A simulated walk of 12 s, as a trial folder.</summary>
internal static class Walker
{
    public static string FolderOf(
        ScratchFolder scratch, IEnumerable<Segment> worn, Func<Trial, Trial>? change = null, string scenario = "walk")
    {
        Trial trial = IdealTrial.Of(Scenarios.Create(scenario, new Wearer(70, 1.75)), worn, new(), 0, 12, seed: 1);
        TableExport.WriteCsv(change?.Invoke(trial) ?? trial, new(scratch["trial"]));
        return scratch["trial"];
    }

    public static Segment[] Named(string names) => [.. names.Split(' ').Select(name => Segment.FromName(name)!.Value)];
}
