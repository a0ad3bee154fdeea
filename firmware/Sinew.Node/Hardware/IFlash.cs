namespace Sinew.Node.Hardware;

/// <summary>Small files in flash. A power cut can leave one half written, and there is no atomic replace.</summary>
public interface IFlash
{
    /// <summary>Null if there is no such file, or it cannot be read.</summary>
    byte[]? Read(string name);

    void Write(string name, byte[] bytes);

    /// <summary>Does nothing if there is no such file.</summary>
    void Delete(string name);
}
