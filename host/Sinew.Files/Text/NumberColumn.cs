namespace Sinew.Files.Text;

/// <summary>A column as it is read. It grows by blocks, so that no number is copied before it is asked for.</summary>
internal sealed class NumberColumn
{
    private const int BlockBits = 11, InBlock = (1 << BlockBits) - 1;

    private readonly List<double[]> _blocks = [];
    private double[] _lastBlock = [];
    private int _count;

    /// <summary>The first cell that is no number.</summary>
    public (int Row, string Text)? FirstWord { get; set; }

    /// <summary>The first cell, such as 9,956, whose one mark could also part thousands.</summary>
    public (int Row, string Text)? FirstGrouped { get; set; }

    /// <summary>Whether some cell, such as 0,25, shows that such a mark is a decimal one.</summary>
    public bool HasPlainMark { get; set; }

    /// <summary>Whether its cells may be dates or times of day.</summary>
    public bool IsTime { get; init; }

    /// <summary>Null unless the cells are wanted as text too.</summary>
    public List<string>? Texts { get; init; }

    public double this[int row] => _blocks[row >> BlockBits][row & InBlock];

    public void Add(double value)
    {
        if ((_count & InBlock) == 0)
        {
            _blocks.Add(_lastBlock = GC.AllocateUninitializedArray<double>(InBlock + 1));
        }

        _lastBlock[_count++ & InBlock] = value;
    }
}
