namespace Sinew.Core.Wire;

/// <summary>HMAC-SHA256 under the kit's key, which a node gets from native code.</summary>
public interface ISigner
{
    /// <summary>The 32 bytes for the start of a message. They are good until the next call.</summary>
    byte[] Hash(byte[] message, int length);
}
