using System.Collections;

namespace Sinew.Motion.Signals;

/// <summary>Rows that are worked out when they are read, and so take no memory.</summary>
internal sealed class ComputedList<T>(int count, Func<int, T> valueAt) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => valueAt(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(valueAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
