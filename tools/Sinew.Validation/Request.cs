using Sinew.Motion;

namespace Sinew.Validation;

/// <summary>What the command line asks of every table.</summary>
/// <param name="Methods">The methods to run; none means all.</param>
internal sealed record Request(string DataFolder, string[] Methods, bool PerTrial, bool CrossValidate)
{
    public bool Wants(string method) => Methods.Length == 0 || Methods.Contains(method);

    /// <summary>The path of a folder of recordings, which must exist.</summary>
    public string Folder(string name)
    {
        string path = Path.Combine(DataFolder, name);
        return Directory.Exists(path)
            ? path
            : throw new InputException($"There is no folder {path}; name the data folder, or set SINEW_DATA.");
    }
}
