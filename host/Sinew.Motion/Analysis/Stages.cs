namespace Sinew.Motion.Analysis;

internal static class Stages
{
    public static Detectors.DetectorStage Detection { get; } = new(Detectors.DetectorKinds.All);

    /// <summary>In the order in which their results are listed.</summary>
    public static IReadOnlyList<IStage> All { get; } =
    [
        new Gait.Paths.FootPositions(),
        new Dynamics.LoadsPerKg(),
        new Gait.GaitStage(),
        new Transfers.TransferStage(),
        Detection,
    ];
}
