using System.Text.RegularExpressions;
using Sinew.Files.Tables;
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
internal sealed partial class RawTable
{
    private const int MostTitleLines = 100;
    private const double SlowestStepS = 0.5;

    private readonly NumberTable _table;
    private readonly double? _rateHz;

    public RawTable(string path, double? rateHz)
    {
        _table = NumberTable.Read(path, KeyColumn(path));
        _rateHz = rateHz;
        if (_table.RowCount == 0)
        {
            throw new InputException($"{path} has a header but no rows.");
        }
    }

    public bool IsInsole => _table.Has("p1");

    public string? Note => _table.CutLineNumber is { } line
        ? $"{_table.Path}, line {line}: the last line is cut short, and was left out."
        : null;

    public RawImu ToImu()
    {
        (Vec3[]? gyro, Vec3[]? accel) = (Triad('g'), Triad('a'));
        Vec3[]? mag = Triad('m');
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

    /// <summary>The first name in the file that belongs to a sensor, by which its header row is known.</summary>
    private static string KeyColumn(string path) => TextFile.Read(path, text =>
        Enumerable.Range(0, MostTitleLines).Select(_ => text.ReadLine() ?? "")
            .SelectMany(line => line.Split(',', ';', '\t', '|'))
            .Select(cell => cell.Trim().Trim('"').Trim().ToLowerInvariant())
            .FirstOrDefault(name => name == "p1" || AxisColumn().IsMatch(name)))
        ?? throw new InputException(
            $"{path} has no header row that names readings: ax,ay,az, gx,gy,gz, mx,my,mz, or p1,p2,... for an insole.");

    [GeneratedRegex(@"^(?<triad>a|acc|accel|accelerometer|g|gyr|gyro|gyroscope|m|mag|magnetometer)[ _.-]?(?<axis>[xyz])"
        + @"\s*([(\[].*[)\]])?$")]
    private static partial Regex AxisColumn();

    [GeneratedRegex(@"^(t|time)(_s|\s*[(\[]s[)\]])?$")]
    private static partial Regex TimeColumn();

    /// <summary>All three columns, or none: one that is missing from a triad is an error.</summary>
    private Vec3[]? Triad(char initial)
    {
        ILookup<char, string> names = _table.ColumnNames.Where(name => name.StartsWith(initial))
            .Select(name => AxisColumn().Match(name)).Where(match => match.Success)
            .ToLookup(match => match.Groups["axis"].Value[0], match => match.Value);
        double[] Column(char axis) => names[axis].ToArray() switch
        {
            [var name] => _table[name],
            [] => throw new InputException($"{_table.Path} has {names.First().First()}, but no column for its {axis}."),
            var twins => throw new InputException(
                $"{_table.Path} has two columns for one axis, {twins[0]} and {twins[1]}; remove one."),
        };
        if (names.Count == 0)
        {
            return null;
        }

        Vec3[] readings =
            [.. Column('x').Zip(Column('y'), Column('z')).Select(v => new Vec3(v.First, v.Second, v.Third))];
        int absurd = Array.FindIndex(readings, reading => reading.Length > 1e12);
        return absurd >= 0 ? throw _table.ErrorAt(absurd, "no sensor reads so large a number; remove the row.")
            : readings.Any(reading => reading.IsFinite) ? readings
            : readings.All(reading => reading.Equals(Vec3.NaN)) ? null
            : throw new InputException(
                $"{_table.Path}: no row has all three of {string.Join(", ", names.Select(Enumerable.First))}.");
    }

    /// <param name="isNeeded">If not, and the table has no time, the rows are numbered.</param>
    private double[] Time(bool isNeeded)
    {
        string? name = _table.ColumnNames.FirstOrDefault(TimeColumn().IsMatch);
        if (_rateHz is not null || !isNeeded)
        {
            return [.. Enumerable.Range(0, _table.RowCount).Select(row => row / (_rateHz ?? 1))];
        }

        double[] timeS = name is not null
            ? _table[name]
            : throw new InputException($"{_table.Path} has no column t; give its rate with --rate HZ.");
        int wrong = Enumerable.Range(0, timeS.Length)
            .FirstOrDefault(row => !(timeS[row] >= timeS[Math.Max(0, row - 1)]), -1);
        return wrong >= 0 ? throw _table.ErrorAt(wrong, $"{name} is empty or runs backwards; mend it, or use --rate.")
            : timeS.Length > 1 && !(Timing.TypicalStepS(timeS) <= SlowestStepS) ? throw new InputException(
                $"{_table.Path}: {name} does not look like seconds; give the rate with --rate HZ.")
            : timeS;
    }
}
