using System.IO;
using Sinew.Core.Settings;
using Sinew.Node.Hardware;

namespace Sinew.Node.Esp32;

internal sealed class Esp32Flash : IFlash
{
    public byte[]? Read(string name)
    {
        string path = NodeSetupFile.Drive + name;
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(NodeSetupFile.Drive + name, bytes);

    public void Delete(string name) => File.Delete(NodeSetupFile.Drive + name);
}
