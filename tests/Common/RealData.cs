namespace Sinew.Testing;

/// <summary>The folder of real recordings, which is not part of the project.</summary>
internal static class RealData
{
    private static readonly string Folder = Path.GetFullPath(
        Environment.GetEnvironmentVariable("SINEW_DATA") is { Length: > 0 } named ? named : "../shared/data",
        Repository.Root);

    /// <summary>Null when the tests should run. SINEW_REQUIRE_DATA turns a skip into a failure.</summary>
    public static string? SkipReason =>
        Directory.Exists(Folder) || Environment.GetEnvironmentVariable("SINEW_REQUIRE_DATA") == "1"
            ? null
            : $"No real recordings in {Folder}; set SINEW_DATA to run this test.";

    public static string PathOf(string relativePath) => Path.Combine(Folder, relativePath);
}

internal sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = RealData.SkipReason;
}
