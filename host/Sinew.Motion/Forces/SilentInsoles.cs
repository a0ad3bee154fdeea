using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>Finds an insole that feels nothing while the other foot walks: unplugged, or out of its shoe.</summary>
internal static class SilentInsoles
{
    private const int FewestSteps = 3;
    private const double LandedN = 250, LiftedN = 100;

    /// <summary>With those spans unknown. An insole that is silent throughout is left out.</summary>
    public static IEnumerable<InsoleTrack> Blanked(IReadOnlyList<InsoleTrack> insoles) =>
        from insole in insoles
        let spans = Find(insole, insoles)
        let blanked = spans.Length == 0 ? insole : insole.Without(spans)
        where spans.Length == 0 || blanked.Loads.Any(load => double.IsFinite(load.ForceN))
        select blanked;

    /// <summary>The scans in which one of the insoles is silent.</summary>
    public static Range[] Find(InsoleTrack insole, IReadOnlyList<InsoleTrack> all) =>
    [
        .. from other in all
           where other.Side != insole.Side
           from idle in insole.Loads.Stretches(load => !load.IsInContact)
           where insole.Loads[idle].Any(load => double.IsFinite(load.ForceN))
           let otherN = insole.TimeS[idle].Select(atS => other.At(atS).ForceN)
           where otherN.Rises(LiftedN, LandedN) >= FewestSteps
           select idle,
    ];
}
