namespace Sinew.Motion.Detectors.Activity;

/// <summary>What the wearer does from now until the next change.</summary>
/// <param name="Label">One of <see cref="ActivityLabels.All"/>; null while it is unknown.</param>
/// <param name="FromS">Dated back to the onset, which is some 3.5 s before the announcement.</param>
internal sealed record ActivityChange(string? Label, double FromS) : Detection;

internal static class ActivityLabels
{
    public const string Sit = "sit";
    public const string Stand = "stand";
    public const string Lie = "lie";
    public const string Walk = "walk";
    public const string StairsUp = "stairs_up";
    public const string StairsDown = "stairs_down";
    public const string Run = "run";
    public const string Cycle = "cycle";
    public const string Other = "other";

    public static IReadOnlyList<string> All { get; } = [Sit, Stand, Lie, Walk, StairsUp, StairsDown, Run, Cycle, Other];
}
