using Sinew.Motion.Methods.Juergens;
using Sinew.Motion.Methods.Slajpah;

namespace Sinew.Motion.Chain;

/// <summary>The ways from oriented sensors to joint angles.</summary>
public static class ChainMethods
{
    /// <summary>The most accurate, as measured.</summary>
    public static IChainMethod Default { get; } = new SelfCalibrating();

    /// <summary>Every method that <c>--method</c> can name.</summary>
    public static IReadOnlyList<IChainMethod> All { get; } =
    [
        Default,
        new Methods.Seel.SeelMethod(),
        new Methods.Mueller.MuellerMethod(),
        new JuergensMethod(),
        new SlajpahChainMethod(),
    ];

    private sealed class SelfCalibrating : IChainMethod
    {
        public string Name => "sinew";

        ChainResult IChainMethod.Run(ChainStudy study) => study.Solve(study.Signals, study.Alignment);
    }
}
