using Sinew.Motion.Body;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>
/// Chooses the foot that the chain starts from. A foot stays the root until it leaves the ground, so the impact of the
/// other one's landing never falls on the root. While both are planted, each leg starts from its own.
/// </summary>
internal sealed class StanceRoots
{
    private Segment[] _roots = [];

    /// <param name="grounded">The feet that are on the ground at the next instant.</param>
    public Segment[] Next(IReadOnlyDictionary<Segment, Footing> grounded) => _roots =
        grounded.Values.All(footing => footing.IsPlanted) ? [.. grounded.Keys]
        : _roots is [var only] && grounded.ContainsKey(only) ? _roots
        : [grounded.MaxBy(foot => foot.Value.IsPlanted).Key];
}
