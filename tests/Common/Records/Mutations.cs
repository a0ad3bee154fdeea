using Sinew.Core.Wire;

namespace Sinew.Testing;

internal static class Mutations
{
    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFF];

    /// <summary>
    /// Damaged copies of sound datagrams. Every other one is signed afresh with a rising counter, so that it gets past
    /// the tag and the replay check to the code behind them.
    /// </summary>
    public static IEnumerable<byte[]> Of(IReadOnlyList<byte[]> originals, ISigner signer, int count)
    {
        var random = new Random(5);
        for (int made = 0; made < count; made++)
        {
            byte[] bytes = [.. originals[random.Next(originals.Count)]];
            if (random.Next(4) == 0)
            {
                Array.Resize(ref bytes, random.Next(2) == 0 ? random.Next(bytes.Length) : random.Next(1300));
            }

            // Lengths, counts and numbers lie near the start.
            for (int change = random.Next(1, 5); change > 0 && bytes.Length > 0; change--)
            {
                int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 70));
                bytes[at] = random.Next(2) == 0 ? (byte)random.Next(256) : Extremes[random.Next(Extremes.Length)];
            }

            if (made % 2 == 0 && bytes.Length >= WireFormat.BodyAt + WireFormat.TagBytes)
            {
                Envelope.Seal(bytes, bytes.Length - WireFormat.TagBytes, (PacketType)bytes[WireFormat.TypeAt],
                    1000 + made, signer);
            }

            yield return bytes;
        }
    }
}
