using Sinew.Core.Wire;

namespace Sinew.Motion.Nodes;

/// <summary>Why samples are missing, in the words that recordings and summaries use.</summary>
internal static class LossCauses
{
    /// <summary>The node was out of reach for longer than its buffer lasts.</summary>
    public const string Overwritten = "overwritten";

    /// <summary>The node restarted before it could send them again.</summary>
    public const string NodeRestarted = "node_restarted";

    /// <summary>The recording ended first. The node may still have them.</summary>
    public const string NotFetched = "not_fetched";

    public static string Of(ChipFault fault) => fault switch
    {
        ChipFault.NotFound => "no_chip",
        ChipFault.NoAnswer => "bus_error",
        ChipFault.FifoOverflow => "fifo_overflow",
        ChipFault.Reset => "chip_reset",
        ChipFault.Frozen => "chip_frozen",
        ChipFault.MagnetometerSilent => "magnetometer_silent",
        _ => "chip_fault",
    };
}
