using System;
using Sinew.Core.Wire;

namespace Sinew.Core.Records;

/// <summary>A record that has been checked, so that none of its members can fail.</summary>
public abstract class NodeRecord
{
    /// <summary>The record as the node wrote it.</summary>
    public readonly byte[] Bytes;

    private protected NodeRecord(byte[] bytes) => Bytes = bytes;

    /// <summary>
    /// Copies out the record at <paramref name="at"/>. Null unless a sound one ends by <paramref name="end"/>.
    /// </summary>
    public static NodeRecord? Read(byte[] source, int at, int end)
    {
        int length = end - at < RecordFormat.HeaderBytes ? 0 : BigEndian.ReadUInt16(source, at + RecordFormat.LengthAt);
        if (length < RecordFormat.LossBytes || length > end - at)
        {
            return null;
        }

        byte[] bytes = new byte[length];
        Array.Copy(source, at, bytes, 0, length);
        NodeRecord? record = (RecordKind)bytes[RecordFormat.KindAt] switch
        {
            RecordKind.Description => new NodeDescription(bytes),
            RecordKind.ImuBatch => new ImuBatch(bytes),
            RecordKind.InsoleBatch => new InsoleBatch(bytes),
            RecordKind.Loss => new Loss(bytes),
            _ => null,
        };
        return record != null && record.IsWellFormed() ? record : null;
    }

    private protected abstract bool IsWellFormed();
}
