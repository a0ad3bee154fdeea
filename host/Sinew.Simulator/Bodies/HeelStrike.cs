using Sinew.Motion.Body;

namespace Sinew.Simulator.Bodies;

/// <summary>The latest landing of either foot. The default stands for none.</summary>
/// <param name="Vigour">1 in full walking.</param>
internal readonly record struct HeelStrike(Side Side, double AgoS, double Vigour);
