namespace Sinew.Motion.Body;

/// <summary>One of the lengths that Jürgens (2016) takes with a tape.</summary>
/// <param name="Name">In the body file.</param>
/// <param name="UsualShare">Of the wearer's height.</param>
/// <param name="IsWidth">Widths follow build more than height.</param>
internal sealed record TapeLength(string Name, double UsualShare, bool IsWidth = false)
{
    public static TapeLength ShoulderHeight { get; } = new("shoulder_height", 0.818);

    public static TapeLength HipHeight { get; } = new("hip_height", 0.530);

    public static TapeLength KneeHeight { get; } = new("knee_height", 0.285);

    public static TapeLength Foot { get; } = new("foot_length", 0.152);

    public static TapeLength ArmSpan { get; } = new("arm_span", 1);

    public static TapeLength Forearm { get; } = new("forearm_length", 0.146);

    public static TapeLength Hand { get; } = new("hand_length", 0.106);

    public static TapeLength ShoulderWidth { get; } = new("shoulder_width", 0.258, IsWidth: true);

    public static TapeLength PelvisWidth { get; } = new("pelvis_width", 0.191, IsWidth: true);

    public static IReadOnlyList<TapeLength> All { get; } =
        [ShoulderHeight, HipHeight, KneeHeight, Foot, ArmSpan, Forearm, Hand, ShoulderWidth, PelvisWidth];
}

/// <summary>Whichever lengths were taken of one wearer.</summary>
internal sealed class TapeMeasures(IReadOnlyDictionary<TapeLength, double> lengthsM)
{
    /// <summary>The height at which the lengths add up as usual; null if there are only widths.</summary>
    public double? LikelyHeightM => lengthsM.Where(taken => !taken.Key.IsWidth).ToArray() is [_, ..] lengths
        ? lengths.Sum(taken => taken.Value) / lengths.Sum(taken => taken.Key.UsualShare)
        : null;

    /// <summary>In metres; null if it was not taken.</summary>
    public double? this[TapeLength length] => lengthsM.TryGetValue(length, out double takenM) ? takenM : null;
}
