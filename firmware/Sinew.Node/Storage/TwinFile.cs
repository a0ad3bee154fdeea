using System;
using Sinew.Core.Settings;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Storage;

/// <summary>
/// A value that a power cut cannot spoil, kept in two files. Each starts with a generation number; a write goes to
/// the older one, and a read takes the newer of those that are whole.
/// </summary>
internal sealed class TwinFile(IFlash flash, string name)
{
    private const int GenerationBytes = 4;

    public byte[]? Read()
    {
        byte[]? newest = ReadNewest(out _);
        return newest == null ? null : CheckedFile.Slice(newest, GenerationBytes, newest.Length - GenerationBytes);
    }

    public void Write(byte[] value)
    {
        byte[]? newest = ReadNewest(out string spareName);
        var content = new byte[GenerationBytes + value.Length];
        BigEndian.WriteInt32(content, 0, (int)(Generation(newest) + 1));
        Array.Copy(value, 0, content, GenerationBytes, value.Length);
        flash.Write(spareName, CheckedFile.Wrap(content));
    }

    private static uint Generation(byte[]? content) =>
        content == null || content.Length < GenerationBytes ? 0 : (uint)BigEndian.ReadInt32(content, 0);

    private byte[]? ReadNewest(out string spareName)
    {
        string firstName = name + ".a", secondName = name + ".b";
        byte[]? first = CheckedFile.Unwrap(flash.Read(firstName)), second = CheckedFile.Unwrap(flash.Read(secondName));
        bool firstIsNewer = Generation(first) > Generation(second);
        spareName = firstIsNewer ? secondName : firstName;
        return firstIsNewer ? first : Generation(second) > 0 ? second : null;
    }
}
