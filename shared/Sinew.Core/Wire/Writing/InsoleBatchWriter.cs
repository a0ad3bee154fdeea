namespace Sinew.Core.Wire;

public sealed class InsoleBatchWriter : BatchWriter
{
    private readonly int _cellCount;
    private long _firstScanUs;

    public InsoleBatchWriter(NodeIdentity node, int cellCount)
        : base(node.NewPacket(PacketType.InsoleBatch, WireFormat.MaxDatagramBytes))
    {
        _cellCount = cellCount;
        Buffer[WireFormat.CellCountAt] = (byte)cellCount;
    }

    /// <summary>Starts a batch. <see cref="AddScan"/> follows <paramref name="scanCount"/> times.</summary>
    public void Begin(int firstSample, int scanCount, long firstScanUs)
    {
        WriteBatchHeader(firstSample, scanCount, run: 0, firstScanUs);
        _firstScanUs = firstScanUs;
        Length = WireFormat.ScansAt;
    }

    public void AddScan(long scanUs, int[] cellCounts)
    {
        byte[] buffer = Buffer;
        int at = Length;
        BigEndian.WriteInt32(buffer, at, (int)(scanUs - _firstScanUs));
        at += WireFormat.ScanOffsetBytes;
        for (int cell = 0, cellCount = _cellCount; cell < cellCount; cell++, at += 2)
        {
            int counts = cellCounts[cell];
            buffer[at] = (byte)(counts >> 8);
            buffer[at + 1] = (byte)counts;
        }

        Length = at;
    }
}
