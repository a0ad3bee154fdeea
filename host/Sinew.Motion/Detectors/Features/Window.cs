namespace Sinew.Motion.Detectors.Features;

/// <summary>The newest values of a signal, oldest first and in one piece.</summary>
internal sealed class Window<T>(int length)
{
    // Each value is kept twice, a length apart, so that the ring never has to be unrolled.
    private readonly T[] _twice = new T[2 * length];
    private int _next;

    public int Count { get; private set; }

    public bool IsFull => Count == length;

    public ReadOnlySpan<T> Values => _twice.AsSpan(_next + length - Count, Count);

    public void Add(T value)
    {
        _twice[_next] = _twice[_next + length] = value;
        _next = (_next + 1) % length;
        Count = Math.Min(Count + 1, length);
    }

    public void Clear() => Count = 0;
}
