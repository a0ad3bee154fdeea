using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>Files in memory. A write empties its file and then adds byte after byte, until the power is cut.</summary>
internal sealed class SimulatedFlash : IFlash
{
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>
    /// How many more bytes can be written, counting one each for emptying and deleting a file. The change that takes
    /// this below 0 throws <see cref="IOException"/>, as does every later one until this is null again.
    /// </summary>
    public int? BytesUntilPowerCut { get; set; }

    public byte[]? Read(string name) => Files.TryGetValue(name, out byte[]? bytes) ? [.. bytes] : null;

    public void Write(string name, byte[] bytes)
    {
        Spend(1);
        Files[name] = bytes[..Math.Min(bytes.Length, BytesUntilPowerCut ?? int.MaxValue)];
        Spend(bytes.Length);
    }

    public void Delete(string name)
    {
        Spend(1);
        Files.Remove(name);
    }

    private void Spend(int bytes)
    {
        BytesUntilPowerCut -= bytes;
        if (BytesUntilPowerCut < 0)
        {
            throw new IOException("The power was cut.");
        }
    }
}
