using System;
using Sinew.Core.Wire;

namespace Sinew.Core.Settings;

/// <summary>
/// The wrapping of every file on a node's flash, which shows whether it was written whole: a version byte, the
/// content's length in two bytes, the content, and a CRC-32 of all that.
/// </summary>
public static class CheckedFile
{
    private const int Version = 1;
    private const int HeaderBytes = 3;
    private const int CrcBytes = 4;

    // Half a byte at a time: a quarter of the interpreter's work for a bit at a time, and no kilobyte of table.
    private static readonly uint[] CrcOfNibble =
    [
        0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
        0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C,
    ];

    public static byte[] Wrap(byte[] content)
    {
        int end = HeaderBytes + content.Length;
        var file = new byte[end + CrcBytes];
        file[0] = Version;
        BigEndian.WriteInt16(file, 1, content.Length);
        Array.Copy(content, 0, file, HeaderBytes, content.Length);
        BigEndian.WriteInt32(file, end, (int)Crc32(file, end));
        return file;
    }

    /// <summary>The content; null if the file is missing, cut short, damaged or of an unknown version.</summary>
    public static byte[]? Unwrap(byte[]? file)
    {
        if (file == null || file.Length < HeaderBytes || file[0] != Version)
        {
            return null;
        }

        int end = HeaderBytes + BigEndian.ReadUInt16(file, 1);
        return file.Length >= end + CrcBytes && (uint)BigEndian.ReadInt32(file, end) == Crc32(file, end)
            ? Slice(file, HeaderBytes, end - HeaderBytes)
            : null;
    }

    public static byte[] Slice(byte[] bytes, int at, int count)
    {
        var slice = new byte[count];
        Array.Copy(bytes, at, slice, 0, count);
        return slice;
    }

    private static uint Crc32(byte[] bytes, int count)
    {
        uint[] table = CrcOfNibble;
        uint crc = uint.MaxValue;
        for (int i = 0; i < count; i++)
        {
            crc ^= bytes[i];
            crc = crc >> 4 ^ table[(int)(crc & 15)];
            crc = crc >> 4 ^ table[(int)(crc & 15)];
        }

        return ~crc;
    }
}
