using Sinew.Core.Wire;

namespace Sinew.Core.Records;

public sealed class InsoleBatch : Batch
{
    internal InsoleBatch(byte[] bytes)
        : base(bytes)
    {
    }

    public override long SampledByUs => ScanUs(SampleCount - 1);

    public int CellCount => Bytes[RecordFormat.CellCountAt];

    /// <summary>The node's clock at the start of a scan.</summary>
    public long ScanUs(int scan) => ClockUs + BigEndian.ReadUnsigned(Bytes, ScanAt(scan), RecordFormat.ScanOffsetBytes);

    public int CellCounts(int scan, int cell)
    {
        int twoBytes = BigEndian.ReadUInt16(Bytes, ScanAt(scan) + RecordFormat.ScanOffsetBytes + 3 * cell / 2);
        return cell % 2 == 0 ? twoBytes >> 4 : twoBytes & 0xFFF;
    }

    private protected override bool IsWellFormed() =>
        base.IsWellFormed() && CellCount is > 0 and <= WireFormat.MaxCells && Bytes.Length == ScanAt(SampleCount);

    private int ScanAt(int scan) => RecordFormat.ScansAt + scan * RecordFormat.ScanBytes(CellCount);
}
