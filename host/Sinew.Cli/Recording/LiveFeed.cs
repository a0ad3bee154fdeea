using System.Threading.Channels;
using Sinew.Files.Results;
using Sinew.Motion.Results;

namespace Sinew.Cli.Recording;

/// <summary>
/// Live frames and events as JSON lines. A reader that falls behind misses frames, and never holds up the recording.
/// Events wait for it, and go ahead of the frames.
/// </summary>
internal sealed class LiveFeed
{
    private const int MostWaitingFrames = 200;

    // Only so that a reader that never comes back cannot fill the memory.
    private const int MostWaitingEvents = 100_000;

    private readonly Channel<BodyFrame> _frames = Newest<BodyFrame>(MostWaitingFrames);
    private readonly Channel<string> _events = Newest<string>(MostWaitingEvents);
    private readonly Channel<bool> _news = Newest<bool>(1);
    private readonly Thread _writer;

    public LiveFeed(TextWriter output)
    {
        _writer = new Thread(() => Write(FeedOutput.To(output))) { IsBackground = true, Name = "Live feed" };
        _writer.Start();
    }

    public void Follow(KitRecorder recorder)
    {
        recorder.Body.Framed += Offer;
        recorder.Watch.Detected += detection => Announce(detection, recorder.NowS);
        recorder.Alarm.Changed += change => Announce(change, recorder.NowS);
    }

    public void Offer(BodyFrame frame)
    {
        _frames.Writer.TryWrite(frame);
        _news.Writer.TryWrite(true);
    }

    /// <param name="happening">A detection, or a change of the alarm.</param>
    public void Announce(object happening, double nowS)
    {
        _events.Writer.TryWrite(EventLine.Of(happening, nowS));
        _news.Writer.TryWrite(true);
    }

    /// <summary>Gives the last lines a moment to leave.</summary>
    public void Close()
    {
        _news.Writer.TryComplete();
        _writer.Join(TimeSpan.FromSeconds(1));
    }

    private static Channel<T> Newest<T>(int count) =>
        Channel.CreateBounded<T>(new BoundedChannelOptions(count) { FullMode = BoundedChannelFullMode.DropOldest });

    private void Write(Action<string> write)
    {
        var frameLine = new FrameLine();
        string? Next() => _events.Reader.TryRead(out string? line) ? line
            : _frames.Reader.TryRead(out BodyFrame? frame) ? frameLine.Of(frame)
            : null;
        try
        {
            foreach (bool _ in _news.Reader.ReadAllAsync().ToBlockingEnumerable())
            {
                while (Next() is { } line)
                {
                    write(line + "\n");
                }
            }
        }
        catch (IOException)
        {
            // The reader has gone, and the recording goes on without it.
        }
    }
}
