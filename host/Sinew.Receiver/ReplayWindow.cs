namespace Sinew.Receiver;

/// <summary>Lets each counter through once, in any order within the last 128 (as IPsec does, RFC 4303).</summary>
internal sealed class ReplayWindow(int firstCounter)
{
    private const int Width = 128;

    // Bit n stands for the counter n before the newest.
    private UInt128 _seen;

    public int Newest { get; private set; } = firstCounter;

    public bool Admit(int counter)
    {
        // A difference holds across the counter's wrap.
        long age = unchecked(Newest - counter);
        if (age < 0)
        {
            _seen = -age < Width ? _seen << (int)-age : 0;
            (Newest, age) = (counter, 0);
        }

        UInt128 bit = age < Width ? UInt128.One << (int)age : 0;
        bool isFresh = bit != 0 && (_seen & bit) == 0;
        _seen |= bit;
        return isFresh;
    }
}
