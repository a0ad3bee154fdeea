using System;
using System.Security.Cryptography;
using Sinew.Core.Wire;

namespace Sinew.Node.Esp32;

internal sealed class Esp32Signer(byte[] key) : ISigner
{
    // The library hashes only whole arrays. Live packets come in a few lengths, so an array of each is kept, filed
    // under its length modulo a prime. Resent pages are long and rare, and share one more slot.
    private const int ShortSlots = 13;
    private const int LongestShortBytes = 300;

    private readonly byte[]?[] _copies = new byte[ShortSlots + 1][];

    public byte[] Hash(byte[] message, int length)
    {
        int slot = length > LongestShortBytes ? ShortSlots : length % ShortSlots;
        byte[]? copy = _copies[slot];
        if (copy == null || copy.Length != length)
        {
            _copies[slot] = copy = new byte[length];
        }

        Array.Copy(message, 0, copy, 0, length);
        return HMACSHA256.HashData(key, copy);
    }
}
