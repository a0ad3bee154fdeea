using Sinew.Files.Disk;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Recording;

/// <summary>The file to record to: a new one, or one to go on with.</summary>
/// <param name="Earlier">What the file holds already; null for a new one.</param>
internal sealed record RecordingTarget(
    string Path, IReadOnlyList<NodePlacement> Nodes, WearerDetails Wearer, RecordingState? Earlier)
{
    // As long as the largest buffer lasts.
    private static readonly TimeSpan JustNow = TimeSpan.FromMinutes(10);

    /// <summary>
    /// A recording whose recorder has just died is taken up by the very same command. Any other existing file is added
    /// to only on request.
    /// </summary>
    public static RecordingTarget Choose(
        string path, IReadOnlyList<NodePlacement> kit, WearerDetails wearer, bool isToContinue, DateTimeOffset now)
    {
        RecordingState? earlier = isToContinue ? Existing(path) : Interrupted(path, now);
        if (earlier is null)
        {
            return new RecordingTarget(path, kit, wearer, null);
        }

        if (!earlier.Nodes.Select(Place).ToHashSet().SetEquals(kit.Select(Place)))
        {
            throw new InputException($"{path} was recorded with other nodes or placements; choose another name.");
        }

        // After a crash the command's flags may be older than what was saved on the page, so the file's details win.
        WearerDetails merged = isToContinue || (wearer.Id ?? earlier.Wearer.Id) != earlier.Wearer.Id
            ? wearer.Or(earlier.Wearer)
            : earlier.Wearer.Or(wearer);

        // A recording keeps nothing else of a body file, so the rest cannot disagree with it.
        return new WearerDetails(merged.Id, merged.MassKg, merged.HeightM) == earlier.Wearer
            ? new RecordingTarget(path, earlier.Nodes, merged, earlier)
            : throw new InputException($"{path} is of a wearer with other details; choose another name.");
    }

    public static bool WasInterrupted(string path, DateTimeOffset now) => Interrupted(path, now) is not null;

    /// <summary>Refuses at once what <see cref="Open"/> would.</summary>
    public void Check()
    {
        if (Earlier is null)
        {
            OutputFile.CheckFree(Path);
        }
    }

    public RecordingWriter Open(DateTimeOffset now) =>
        Earlier is null ? RecordingWriter.Create(Path, Nodes, Wearer, now) : RecordingWriter.Continue(Path);

    /// <summary>
    /// Where the recording's clock stands now, by the wall clock, which may have been set back meanwhile.
    /// </summary>
    public HostTime StartTime(DateTimeOffset now) => Earlier is { Written: var (epoch, us) }
        ? new HostTime(epoch + 1, us + (long)Math.Max(0, (now - Earlier.WrittenUtc).TotalMicroseconds))
        : default;

    private static (long Id, string Name) Place(NodePlacement node) => (node.Id, node.Name);

    private static RecordingState Existing(string path) => File.Exists(path)
        ? RecordingReader.ReadState(path)
        : throw new InputException($"{path} does not exist, so there is nothing to continue.");

    private static RecordingState? Interrupted(string path, DateTimeOffset now)
    {
        try
        {
            return File.Exists(path) && RecordingReader.ReadState(path) is { IsFinished: false } state
                && (now - state.WrittenUtc).Duration() < JustNow
                    ? state
                    : null;
        }
        catch (InputException)
        {
            // No recording of ours: creating the file refuses it in its own words.
            return null;
        }
    }
}
