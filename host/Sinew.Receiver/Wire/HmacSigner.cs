using System.Security.Cryptography;
using Sinew.Core.Wire;

namespace Sinew.Receiver.Wire;

/// <summary>Not thread-safe.</summary>
internal sealed class HmacSigner(byte[] key) : ISigner
{
    private readonly byte[] _hash = new byte[HMACSHA256.HashSizeInBytes];

    public byte[] Hash(byte[] message, int length)
    {
        HMACSHA256.HashData(key, message.AsSpan(0, length), _hash);
        return _hash;
    }
}
