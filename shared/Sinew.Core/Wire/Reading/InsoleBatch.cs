namespace Sinew.Core.Wire;

public sealed class InsoleBatch : Batch
{
    internal InsoleBatch(byte[] bytes)
        : base(bytes)
    {
    }

    public override long SampledByUs => ScanUs(SampleCount - 1);

    public int CellCount => Bytes[WireFormat.CellCountAt];

    /// <summary>The node's clock at the start of a scan.</summary>
    public long ScanUs(int scan) => ClockUs + BigEndian.ReadUInt32(Bytes, ScanAt(scan));

    public int CellCounts(int scan, int cell) =>
        BigEndian.ReadUInt16(Bytes, ScanAt(scan) + WireFormat.ScanOffsetBytes + 2 * cell);

    private protected override bool IsWellFormed() =>
        HasBatchHeader && CellCount is > 0 and <= WireFormat.MaxCells && Bytes.Length == ScanAt(SampleCount);

    private int ScanAt(int scan) => WireFormat.ScansAt + scan * (WireFormat.ScanOffsetBytes + 2 * CellCount);
}
