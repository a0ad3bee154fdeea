using System;

namespace Sinew.Core.Wire;

public static class BigEndian
{
    public static int ReadInt16(byte[] bytes, int at) => (short)(bytes[at] << 8 | bytes[at + 1]);

    public static int ReadUInt16(byte[] bytes, int at) => bytes[at] << 8 | bytes[at + 1];

    public static int ReadInt32(byte[] bytes, int at) =>
        bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3];

    public static long ReadUnsigned(byte[] bytes, int at, int byteCount)
    {
        long value = 0;
        for (int i = 0; i < byteCount; i++)
        {
            value = value << 8 | bytes[at + i];
        }

        return value;
    }

    // ESP32 boards and every desktop that .NET 10 ships for are little-endian.
    public static float ReadFloat(byte[] bytes, int at) =>
        BitConverter.ToSingle(new[] { bytes[at + 3], bytes[at + 2], bytes[at + 1], bytes[at] }, 0);

    public static void WriteInt16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)(value >> 8);
        bytes[at + 1] = (byte)value;
    }

    public static void WriteInt32(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)(value >> 24);
        bytes[at + 1] = (byte)(value >> 16);
        bytes[at + 2] = (byte)(value >> 8);
        bytes[at + 3] = (byte)value;
    }

    public static void WriteInt64(byte[] bytes, int at, long value)
    {
        WriteInt32(bytes, at, (int)(value >> 32));
        WriteInt32(bytes, at + 4, (int)value);
    }

    /// <summary>Allocates: not for the sample path.</summary>
    public static void WriteFloat(byte[] bytes, int at, float value) =>
        WriteInt32(bytes, at, BitConverter.ToInt32(BitConverter.GetBytes(value), 0));
}
