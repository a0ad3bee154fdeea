using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>A node's sensor and the calibration in force. Neither changes until the node starts again.</summary>
public sealed class NodeDescription : NodeRecord
{
    private const float SmallestScale = 1e-6f;

    private readonly bool _isImu;

    internal NodeDescription(byte[] bytes)
        : base(bytes) => _isImu = bytes.Length >= RecordFormat.ParametersAt && CellCount == 0 && Chip != null;

    /// <summary>What the chip's identity register holds, even if no driver knows it; 0 if none answers.</summary>
    public int ChipIdentity => Bytes[RecordFormat.ChipIdentityAt];

    /// <summary>Null for an insole, and when no known chip answers.</summary>
    public ChipInfo? Chip => CalibrationBytes.Read(Bytes, RecordFormat.ChipScalesAt, 4) is { } scales
        && scales[0] > SmallestScale && scales[1] > SmallestScale && scales[2] > SmallestScale
        && scales[3] > SmallestScale
            ? new((byte)ChipIdentity, scales[0], scales[1], scales[2], scales[3])
            : null;

    /// <summary>0 for an IMU node.</summary>
    public int CellCount => Bytes[RecordFormat.DescribedCellsAt];

    /// <summary>As <see cref="CalibrationBytes"/> orders it; empty for a node that has none.</summary>
    public float[] Calibration => CalibrationBytes.Read(Bytes, RecordFormat.ParametersAt, ParameterCount)!;

    /// <summary>The exception that ended the boot before this one; empty if none did.</summary>
    public string Crash
    {
        get
        {
            char[] text = new char[Bytes.Length - CrashAt];
            for (int i = 0; i < text.Length; i++)
            {
                text[i] = Bytes[CrashAt + i] is >= 0x20 and < 0x7F and var printable ? (char)printable : '?';
            }

            return new string(text);
        }
    }

    private int ParameterCount => Bytes[RecordFormat.ParameterCountAt];

    private int CrashAt => RecordFormat.ParametersAt + 4 * ParameterCount;

    /// <summary>Whether a batch is of the kind that this node sends.</summary>
    public bool Describes(Batch batch) => batch is InsoleBatch scans ? scans.CellCount == CellCount : _isImu;

    private protected override bool IsWellFormed() =>
        CrashAt <= Bytes.Length
        && CellCount <= WireFormat.MaxCells
        && (ParameterCount == 0 || ParameterCount == CalibrationBytes.ParameterCount(CellCount))
        && CalibrationBytes.Read(Bytes, RecordFormat.ParametersAt, ParameterCount) != null;
}
