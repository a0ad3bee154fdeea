using Sinew.Files.Import;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Calibration;

/// <summary>
/// A table of uncalibrated readings. Unlike a sensor table it may be in any unit, may lack <c>t</c>, and may name its
/// columns as loggers do: <c>acc_x</c>, <c>Gyro X (deg/s)</c>.
/// </summary>
internal sealed class RawTable
{
    private const double SlowestStepS = 0.5;

    private readonly NumberTable _table;
    private readonly SensorLayout? _layout;
    private readonly double? _rateHz;

    public RawTable(string path, double? rateHz)
    {
        TableHeader? insole = TextFile.Read(path, text => TableHeader.FindAny(text, ["p1"]));
        _layout = insole is null ? SensorLayout.Find(path) : null;
        TableHeader header = insole ?? _layout?.Header ?? throw new InputException(
            $"{path} has no header row that names readings: ax,ay,az, gx,gy,gz, mx,my,mz, or p1,p2,... for an insole.");
        _table = NumberTable.Read(path, header, _ => new(), decimalMark: null);
        _rateHz = rateHz;
        if (_table.RowCount == 0)
        {
            throw new InputException($"{path} has a header but no rows.");
        }
    }

    public bool IsInsole => _table.Has("p1");

    public string? Note => _table.CutNote;

    public RawImu ToImu()
    {
        (Vec3[]? gyro, Vec3[]? accel) = (Triad(Quantity.Gyro), Triad(Quantity.Accel));
        Vec3[]? mag = Triad(Quantity.Mag);
        return (gyro ?? accel ?? mag) is null
            ? throw new InputException($"{_table.Path} has no readings in its sensor columns.")
            : new RawImu(Time(isNeeded: (gyro ?? accel) is not null), gyro, accel, mag);
    }

    public InsoleScans ToScans()
    {
        double[][] cells = [.. Enumerable.Range(1, int.MaxValue - 1).Select(cell => $"p{cell}")
            .TakeWhile(_table.Has).Select(name => _table[name])];
        int Counts(int row, int cell) => cells[cell][row] is >= 0 and <= InsoleLayout.FullScaleCounts and var counts
            && double.IsInteger(counts)
                ? (int)counts
                : throw _table.ErrorAt(
                    row, $"p{cell + 1} must be an ADC count, a whole number from 0 to {InsoleLayout.FullScaleCounts}.");
        double[]? forceN = _table.Has("force") ? _table["force"] : null;
        return new InsoleScans(
            Time(isNeeded: forceN is null),
            [.. Enumerable.Range(0, _table.RowCount).Select(row => cells.Select((_, c) => Counts(row, c)).ToArray())])
        {
            ForceN = forceN,
        };
    }

    /// <summary>All three columns, or none: one that is missing from a triad is an error.</summary>
    private Vec3[]? Triad(Quantity quantity)
    {
        ColumnGroup[] groups = [.. _layout?.Readings.Where(group => group.Quantity == quantity) ?? []];
        if (groups.Length == 0)
        {
            return null;
        }

        ColumnGroup all = _layout!.Whole(groups[0] with { Columns = [.. groups.SelectMany(group => group.Columns)] });
        Vec3[] readings = _table.Vectors(all.Indexes, scale: 1);
        int absurd = Array.FindIndex(readings, reading => reading.Length > 1e12);
        return absurd >= 0 ? throw _table.ErrorAt(absurd, "no sensor reads so large a number; remove the row.")
            : readings.Any(reading => reading.IsFinite) ? readings
            : readings.All(reading => reading.Equals(Vec3.NaN)) ? null
            : throw new InputException($"{_table.Path}: no row has all three of {all}.");
    }

    /// <param name="isNeeded">If not, and the table has no time, the rows are numbered.</param>
    private double[] Time(bool isNeeded)
    {
        if (_rateHz is not null || !isNeeded)
        {
            return [.. Enumerable.Range(0, _table.RowCount).Select(row => row / (_rateHz ?? 1))];
        }

        ColumnLabel time = SensorLayout.TimesIn(_table.Header).FirstOrDefault()?.Columns[0].Label
            ?? throw new InputException($"{_table.Path} has no column t; give its rate with --rate HZ.");
        (string name, double unitS) = (time.Text, Units.Seconds.GetValueOrDefault(time.Unit ?? "", 1));
        double[] timeS = Array.ConvertAll(_table.Numbers(time.Index), stamp => stamp * unitS);
        int wrong = Enumerable.Range(0, timeS.Length)
            .FirstOrDefault(row => !(timeS[row] >= timeS[Math.Max(0, row - 1)]), -1);
        return wrong >= 0 ? throw _table.ErrorAt(wrong, $"{name} is empty or runs backwards; mend it, or use --rate.")
            : timeS.Length > 1 && !(Timing.TypicalStepS(timeS) <= SlowestStepS) ? throw new InputException(
                $"{_table.Path}: {name} does not look like seconds; give the rate with --rate HZ.")
            : timeS;
    }
}
