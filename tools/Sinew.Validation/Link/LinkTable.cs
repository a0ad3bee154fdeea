using Sinew.Files.Kits;

namespace Sinew.Validation.Link;

/// <summary>Completeness and timing of a recording over a bad network, on virtual time.</summary>
internal sealed class LinkTable : IAccuracyTable
{
    private const double Seconds = 30 * 60;
    private const double OutageS = 60;

    public string Name => "link";

    public void Print(Request request, TextWriter output) => output.WriteTable(
        "Link: 17 nodes for 30 minutes",
        ["seed", "samples", "of them sent again", "missing or doubled",
            "spread of the nodes' clocks, ms: 95 % / worst"],
        Enumerable.Range(1, request.PerTrial ? 3 : 1).Select(Row));

    private static string[] Row(int seed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sinew-link-");
        try
        {
            string path = Path.Combine(folder.FullName, "walk.sinew");
            LinkScore score = HardWalk.Run(path, Kit.Sets["full-body"], Seconds, OutageS, seed);
            string spread = $"{1000 * score.Spread95S:F2} / {1000 * score.WorstSpreadS:F2}";
            return [$"{seed}", $"{score.Samples}", $"{score.Resent}", $"{score.MissingOrDoubled}", spread];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
