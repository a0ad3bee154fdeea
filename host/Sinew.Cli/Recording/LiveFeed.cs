using System.Threading.Channels;
using Sinew.Files.Results;
using Sinew.Motion.Results;

namespace Sinew.Cli.Recording;

/// <summary>
/// Live frames as JSON lines. A reader that falls behind misses frames, and never holds up the recording.
/// </summary>
internal sealed class LiveFeed
{
    private const int MostWaitingFrames = 200;

    private readonly Channel<BodyFrame> _frames = Channel.CreateBounded<BodyFrame>(
        new BoundedChannelOptions(MostWaitingFrames) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Thread _writer;

    public LiveFeed(TextWriter output)
    {
        _writer = new Thread(() => Write(FeedOutput.To(output))) { IsBackground = true, Name = "Live feed" };
        _writer.Start();
    }

    public void Offer(BodyFrame frame) => _frames.Writer.TryWrite(frame);

    /// <summary>Gives the last frames a moment to leave.</summary>
    public void Close()
    {
        _frames.Writer.TryComplete();
        _writer.Join(TimeSpan.FromSeconds(1));
    }

    private void Write(Action<string> write)
    {
        var line = new FrameLine();
        try
        {
            foreach (BodyFrame frame in _frames.Reader.ReadAllAsync().ToBlockingEnumerable())
            {
                write(line.Of(frame) + "\n");
            }
        }
        catch (IOException)
        {
            // The reader has gone, and the recording goes on without it.
        }
    }
}
