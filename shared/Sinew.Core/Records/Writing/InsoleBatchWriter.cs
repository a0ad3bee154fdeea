using Sinew.Core.Wire;

namespace Sinew.Core.Records;

public sealed class InsoleBatchWriter(int cellCount, int scanCount)
    : BatchWriter(RecordKind.InsoleBatch, RecordFormat.ScansAt + scanCount * RecordFormat.ScanBytes(cellCount))
{
    private long _firstScanUs;

    /// <summary>Starts a batch. <see cref="AddScan"/> follows once for each of its scans.</summary>
    public void Begin(int firstSample, long firstScanUs)
    {
        byte[] buffer = Buffer;
        WriteHeader(firstSample, scanCount, buffer.Length);
        buffer[RecordFormat.SampleCountAt] = (byte)scanCount;
        buffer[RecordFormat.CellCountAt] = (byte)cellCount;
        BigEndian.WriteInt64(buffer, RecordFormat.ClockAt, firstScanUs);
        _firstScanUs = firstScanUs;
        Length = RecordFormat.ScansAt;
    }

    /// <param name="cellCounts">Twelve bits each.</param>
    public void AddScan(long scanUs, int[] cellCounts)
    {
        byte[] buffer = Buffer;
        int at = Length;
        BigEndian.WriteInt32(buffer, at, (int)(scanUs - _firstScanUs));
        at += RecordFormat.ScanOffsetBytes;
        for (int cell = 0, last = cellCount - 1; cell <= last; cell += 2, at += 3)
        {
            int pair = cellCounts[cell] << 12 | (cell < last ? cellCounts[cell + 1] : 0);
            buffer[at] = (byte)(pair >> 16);
            buffer[at + 1] = (byte)(pair >> 8);
            buffer[at + 2] = (byte)pair;
        }

        Length = at;
    }
}
