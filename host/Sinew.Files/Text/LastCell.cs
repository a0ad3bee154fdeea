namespace Sinew.Files.Text;

/// <summary>Tells from how the rows above end whether a last line without a line end stops inside a number.</summary>
internal sealed class LastCell
{
    private const int TellingRows = 20, TellingDecimals = 4;

    private int _rows;
    private int _fewest = int.MaxValue, _most;
    private int _latest;
    private bool _allHadExponents = true, _latestHasExponent;

    public bool LooksCut => _rows > 2 && (_rows > TellingRows || _fewest >= TellingDecimals)
        && (_latest < (_fewest == _most ? _fewest : _fewest - 2) || (_latest < 0 && _fewest >= 0)
            || (_allHadExponents && !_latestHasExponent));

    public void Add(ReadOnlySpan<char> cell)
    {
        if (_rows++ > 0)
        {
            (_fewest, _most) = (Math.Min(_fewest, _latest), Math.Max(_most, _latest));
            _allHadExponents &= _latestHasExponent;
        }

        // What follows the decimal mark; an empty cell has less than any.
        int mark = cell.LastIndexOfAny('.', ',');
        _latest = cell.IsEmpty ? -1 : mark < 0 ? 0 : cell.Length - mark - 1;
        _latestHasExponent = _allHadExponents && cell.ContainsAny('e', 'E');
    }
}
