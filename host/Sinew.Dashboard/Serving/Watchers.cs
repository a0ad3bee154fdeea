namespace Sinew.Dashboard.Serving;

/// <summary>
/// The streams that are open. A browser allows six connections to one server, so with a stream in each of six tabs none
/// of them could reset an alarm. Its oldest stream is therefore ended to keep one connection free.
/// </summary>
internal sealed class Watchers
{
    private const int MostPerBrowser = 5;

    private readonly List<Place> _places = [];
    private readonly Lock _lock = new();

    public bool Any => _places.Count > 0;

    /// <returns>To be disposed when the stream has ended, and before <paramref name="stop"/> is.</returns>
    public IDisposable Add(string browser, CancellationTokenSource stop)
    {
        lock (_lock)
        {
            _places.Add(new Place(this, browser, stop));
            foreach (Place old in _places.FindAll(place => place.Browser == browser).SkipLast(MostPerBrowser))
            {
                old.Stop.Cancel();
            }

            return _places.Last(place => place.Stop == stop);
        }
    }

    private sealed record Place(Watchers All, string Browser, CancellationTokenSource Stop) : IDisposable
    {
        public void Dispose()
        {
            lock (All._lock)
            {
                All._places.Remove(this);
            }
        }
    }
}
