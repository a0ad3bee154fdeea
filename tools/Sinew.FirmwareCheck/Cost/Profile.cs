using Mono.Cecil;

namespace Sinew.FirmwareCheck.Cost;

/// <summary>What a node spent over some stretch of its input. <see cref="NodeUnits"/> includes the fusion.</summary>
internal readonly record struct Usage(
    int Samples, double Seconds, double NodeUnits, double FusionUnits, long BoardCalls)
{
    public double NodeUnitsPerSample => NodeUnits / Samples;

    public double FusionUnitsPerSample => FusionUnits / Samples;

    public double BoardCallsPerSecond => BoardCalls / Seconds;

    public Usage Since(Usage earlier) => new(
        Samples - earlier.Samples,
        Seconds - earlier.Seconds,
        NodeUnits - earlier.NodeUnits,
        FusionUnits - earlier.FusionUnits,
        BoardCalls - earlier.BoardCalls);
}

/// <param name="Units">The method's own, with the cost of calling it but not of its callees.</param>
internal sealed record MethodUsage(MethodDefinition Method, bool IsFusion, long Calls, double Units);

/// <summary>What one node did on the self-test's input.</summary>
/// <param name="RunningTotals">Before the first round of the node's loop, and after each round.</param>
/// <param name="WrongAnswer">Why the rig stopped early, if it did.</param>
internal sealed record Profile(
    IReadOnlyList<Usage> RunningTotals,
    string? WrongAnswer,
    IReadOnlyList<MethodUsage> Methods,
    IReadOnlyDictionary<string, long> BoardCalls,
    IReadOnlyList<Block> Executed)
{
    public Usage Total => RunningTotals[^1];

    public IEnumerable<Usage> Rounds => RunningTotals.Zip(RunningTotals.Skip(1), (start, end) => end.Since(start));

    public IEnumerable<MethodDefinition> FusionMethods =>
        Methods.Where(usage => usage.IsFusion).Select(usage => usage.Method);

    /// <summary>From each round on, the fewest whole rounds that last a second and hold a second's samples.</summary>
    public IEnumerable<Usage> Seconds()
    {
        const int SamplesPerSecond = 100;
        for (int start = 0, end = 1; end < RunningTotals.Count;)
        {
            Usage stretch = RunningTotals[end].Since(RunningTotals[start]);
            if (stretch.Samples < SamplesPerSecond || stretch.Seconds < 1)
            {
                end++;
                continue;
            }

            yield return stretch;
            start++;
        }
    }
}
