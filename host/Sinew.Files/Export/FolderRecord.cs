using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Sinew.Files.Disk;
using Sinew.Files.Kits;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files.Export;

/// <summary>
/// <c>_sinew.json</c>: which files of a folder an export wrote, and what its trial had that tables cannot hold.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record FolderRecord
{
    // Readers of a Parquet folder pass over names that start with an underscore.
    public const string FileName = "_sinew.json";
    public const string BodyName = "body.json";

    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions AllDigits = WithoutRounding();

    public int Version { get; init; } = CurrentVersion;

    public DateTimeOffset? StartedUtc { get; init; }

    public bool FromNodes { get; init; }

    public IReadOnlyList<string>? Silent { get; init; }

    public IReadOnlyList<SampleGap>? Gaps { get; init; }

    public IReadOnlyList<TrialMark>? Marks { get; init; }

    /// <summary>Each one's SHA-256, by which a later export knows that it may replace or remove it.</summary>
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    public static FolderRecord Of(Trial trial) => new()
    {
        StartedUtc = trial.StartedUtc?.ToUniversalTime(),
        FromNodes = trial.IsFromNodes,
        Silent = trial.Silent,
        Gaps = trial.Gaps,
        Marks = trial.Marks,
    };

    /// <summary>Null for a folder that no export has written to.</summary>
    public static FolderRecord? In(string folder) =>
        Path.Combine(folder, FileName) is var path && File.Exists(path) ? Read(path) : null;

    private static FolderRecord Read(string path) => Json.ReadFile(
        path,
        "\"sinew convert\" writes this file; remove it, or convert again into a new folder.",
        text =>
        {
            FormatVersion.Of(text, "export", CurrentVersion);
            FolderRecord? record = JsonSerializer.Deserialize<FolderRecord>(text, Json.Options);
            EntryChecks.Require(record is not null, "it holds no record of an export.");
            EntryChecks.Require(
                record.Marks?.Any(mark => mark?.Text is null) != true && record.Silent?.Contains(null) != true
                && record.Gaps?.Any(gap => gap?.Sensor is null || gap.Cause is null) != true,
                "each mark needs its text, and each gap its sensor and cause.");
            return record;
        });

    /// <summary>Reads an export's tables, and gives their trial the rest of what it had.</summary>
    /// <param name="folder">The one that holds the tables, which may be in a zip file.</param>
    public static Trial Restore(Func<Trial> readTables, string folder)
    {
        // The record first, so that a newer export is refused for its version and not for its tables.
        FolderRecord? record = Folder.Named(folder, FileName) is { } path ? Read(path) : null;
        Trial trial = readTables();
        if (record is null)
        {
            return trial;
        }

        return trial with
        {
            StartedUtc = record.StartedUtc,
            IsFromNodes = record.FromNodes
                && trial.Imus.All(track => track is { DeviceOrientation: not null, Flags: not null }),
            Silent = record.Silent ?? [],
            Gaps = record.Gaps ?? [],
            Marks = record.Marks ?? [],
            Wearer = record.Files?.ContainsKey(BodyName) == true && Folder.Named(folder, BodyName) is { } bodyPath
                ? BodyFile.Read(bodyPath, overrides: trial.Wearer)
                : trial.Wearer,
        };
    }

    /// <summary>JSON in the usual style, but with numbers that read back exactly.</summary>
    public static string ToText<T>(T value) => JsonSerializer.Serialize(value, AllDigits) + "\n";

    public static string HashOf(string path)
    {
        using FileStream file = TextFile.OpenShared(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static JsonSerializerOptions WithoutRounding()
    {
        var options =
            new JsonSerializerOptions(Json.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };
        options.Converters.Clear();
        return options;
    }
}
