using System.Buffers;
using System.Text.Json;

namespace Sinew.Dashboard.Replaying;

/// <param name="StartS">The replay's time at the video's first picture.</param>
internal sealed record Video(string Path, double StartS);

internal sealed record ReplayOutline(
    double DurationS, IReadOnlyList<NamedShape> Bodies, IReadOnlyList<ReplayEvent> Events, double? VideoStartS);

internal sealed record NamedShape(string Name, BodyShape Shape);

/// <summary>An analysed trial as the page plays it. Its times count from the trial's first sample.</summary>
/// <param name="overlay">A second body to lay over the first.</param>
internal sealed class Replay(ReplayedBody body, ReplayedBody? overlay = null, Video? video = null)
{
    private const int FramesPerS = 50;
    private const int MostSeconds = 60;

    internal Video? Video => video;

    internal ReplayOutline Outline => new(
        body.Trial.DurationS,
        [.. new[] { body, overlay }.OfType<ReplayedBody>().Select(each => new NamedShape(each.Trial.Name, each.Shape))],
        ReplayEvents.Of(body.Analysis, body.ZeroS),
        video?.StartS);

    /// <summary>A JSON list; null if there is no such body, or the span is too long.</summary>
    internal ReadOnlyMemory<byte>? Frames(int index, int fromS, int seconds)
    {
        if ((index == 0 ? body : index == 1 ? overlay : null) is not { } played || seconds is < 1 or > MostSeconds)
        {
            return null;
        }

        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartArray();
            for (int frame = 0; frame < seconds * FramesPerS; frame++)
            {
                played.WriteFrame(json, fromS + (double)frame / FramesPerS);
            }

            json.WriteEndArray();
        }

        return bytes.WrittenMemory;
    }
}
