using System.Runtime;

namespace Sinew.Cli;

/// <summary>
/// Most of a short run goes into compiling its code. The runtime can list what a command compiled, and the next time
/// compile that ahead on a spare core. The lists are a cache: without them a run is only slower.
/// </summary>
internal sealed class WarmStart : IDisposable
{
    private readonly string _sharedPath, _ownPath;

    // Runs at the same time would garble one list, so each works on a copy.
    private WarmStart(string folder, string command)
    {
        (_sharedPath, _ownPath) = (Path.Combine(folder, command), Path.Combine(folder, $"{Environment.ProcessId}.run"));
        Directory.CreateDirectory(folder);
        File.WriteAllBytes(_ownPath, File.Exists(_sharedPath) ? File.ReadAllBytes(_sharedPath) : []);
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_ownPath));
        File.Delete(_ownPath);
    }

    /// <summary>Null for a command that is not short, and where there is no place for the lists.</summary>
    public static WarmStart? For(string[] args)
    {
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        try
        {
            return home.Length > 0 && args is ["analyze" or "convert" or "orient" or "info" or "compare", _, ..]
                && !args.Contains("--help")
                ? new WarmStart(Path.Combine(home, "Sinew", "warm-start"), args[0])
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Has this run's list take the place of the last.</summary>
    public void Dispose()
    {
        try
        {
            ProfileOptimization.StartProfile(null);
            File.Move(_ownPath, _sharedPath, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The earlier list stays.
        }
    }
}
