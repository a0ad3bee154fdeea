using System;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Insole;

/// <summary>
/// Reads an insole's cells through multiplexers that share their address lines, each with an ADC channel of its own.
/// With three lines, cells 0-7 are on the first multiplexer, 8-15 on the second, and so on.
/// </summary>
public sealed class CellScanner
{
    /// <summary>Each cell's reading in the last scan.</summary>
    public readonly int[] CellCounts;

    private readonly IAdcChannel[] _channels;
    private readonly int[] _addressAtStep;
    private readonly IOutputPin[] _lineAfterStep;

    /// <param name="addressLines">The least significant first.</param>
    public CellScanner(IAdcChannel[] channels, IOutputPin[] addressLines, int cellCount)
    {
        int steps = 1 << addressLines.Length;
        if (addressLines.Length == 0 || cellCount < 1 || cellCount > WireFormat.MaxCells
            || cellCount > steps * channels.Length)
        {
            throw new ArgumentException("An insole has 1 to 24 cells, and a multiplexer input for each.");
        }

        CellCounts = new int[cellCount];
        _channels = channels;
        _addressAtStep = new int[steps];
        _lineAfterStep = new IOutputPin[steps];

        // In Gray code each step changes one line, and the last step leads back to address 0.
        for (int step = 0; step < steps; step++)
        {
            int line = 0;
            while (line < addressLines.Length - 1 && (step >> line & 1) == 1)
            {
                line++;
            }

            _addressAtStep[step] = step ^ step >> 1;
            _lineAfterStep[step] = addressLines[line];
        }
    }

    public void Scan()
    {
        int[] counts = CellCounts;
        int[] addressAtStep = _addressAtStep;
        IAdcChannel[] channels = _channels;
        int steps = addressAtStep.Length, cellCount = counts.Length;
        for (int step = 0; step < steps; step++)
        {
            for (int cell = addressAtStep[step], channel = 0; cell < cellCount; cell += steps, channel++)
            {
                counts[cell] = channels[channel].Read();
            }

            _lineAfterStep[step].Toggle();
        }
    }
}
