using System.Globalization;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Import;

/// <summary>
/// When a table's rows were sampled: from its stamps, or else from a counter or the rows, and a rate.
/// </summary>
internal sealed class Clock
{
    private const double SlowestStepS = 0.5, SlowestStepWithoutGyroS = 2;
    private const int TellingRows = 5;
    private const double StampWrap = 1L << 32, CounterWrap = 1 << 16;

    private readonly double[] _ticks;
    private readonly double _ticksPerS;

    private Clock(double[] ticks, double ticksPerS, double typicalTicks) =>
        (_ticks, _ticksPerS, StepS) = (ticks, ticksPerS, typicalTicks / ticksPerS);

    public double StepS { get; }

    /// <summary>Whether the times are only row numbers over a rate.</summary>
    public bool IsFromRows { get; private init; }

    private bool IsCounter { get; init; }

    /// <summary>In ticks; null for a clock that does not start again from 0.</summary>
    private double? Wrap { get; init; }

    /// <summary>Empty until <see cref="Align"/>.</summary>
    public double[] TimeS { get; private set; } = [];

    /// <param name="groups">The table's columns of time and counters, the best first.</param>
    /// <param name="needsPace">Whether the readings are of no use at a sample a second.</param>
    public static Clock Of(
        NumberTable table, Maker maker, IEnumerable<ColumnGroup> groups, bool needsPace, ImportOptions options,
        List<string> notes)
    {
        ColumnGroup? First(Quantity quantity) =>
            groups.FirstOrDefault(group => group.Quantity == quantity && table.HasNumbers(group.Indexes[0]));

        Clock clock = table.RowCount == 0 ? throw new InputException($"{table.Path} has a header but no rows.")
            : First(Quantity.Time) is { } stamps ? OfStamps(table, maker, stamps, needsPace, options, notes)
            : OfRate(table, First(Quantity.Counter), RateHz(table, groups.FirstOrDefault(), options), options);
        double spanDays = (clock._ticks[^1] - clock._ticks[0]) / clock._ticksPerS / 86_400;
        if (!(spanDays <= Limits.SpanDays))
        {
            int row = Enumerable.Range(1, table.RowCount - 1).MaxBy(row => clock._ticks[row] - clock._ticks[row - 1]);
            throw table.ErrorAt(row, Invariant($"time jumps here, and the table spans {spanDays:G4} days where ")
                + $"{Limits.SpanDays} is the limit; mend the stamp, split the file, or give --time-unit.");
        }

        if (Math.Abs(clock._ticks[0] / clock._ticksPerS) > Limits.LatestS)
        {
            throw table.ErrorAt(0, "this time is thousands of years, if in seconds; give its unit with --time-unit.");
        }

        if (options.RateHz is { } givenHz && Math.Abs(givenHz * clock.StepS - 1) > 0.05)
        {
            notes.Add(Invariant($"{table.Path} has its own rate, {1 / clock.StepS:G4} Hz, so --rate was not used."));
        }

        return clock;
    }

    /// <summary>Turns ticks into seconds, so that files which began either side of a wrap stay together.</summary>
    public static void Align(IReadOnlyCollection<Clock> clocks)
    {
        foreach (IGrouping<(bool IsCounter, double? Wrap), Clock> alike in
            clocks.Distinct().GroupBy(clock => (clock.IsCounter, clock.Wrap)))
        {
            double first = alike.First()._ticks[0];
            double Wraps(Clock clock) =>
                alike.Key.Wrap is { } wrap ? wrap * Math.Round((first - clock._ticks[0]) / wrap) : 0;
            double earliest = alike.Min(clock => clock._ticks[0] + Wraps(clock));
            double origin = alike.Key.IsCounter ? earliest : earliest < 0 ? -alike.Key.Wrap ?? 0 : 0;
            foreach (Clock clock in alike)
            {
                double shift = Wraps(clock) - origin;
                for (int row = 0; row < clock._ticks.Length; row++)
                {
                    clock._ticks[row] = (clock._ticks[row] + shift) / clock._ticksPerS;
                }

                clock.TimeS = clock._ticks;
            }
        }
    }

    private static Clock OfStamps(
        NumberTable table, Maker maker, ColumnGroup stamps, bool needsPace, ImportOptions options, List<string> notes)
    {
        ColumnLabel label = stamps.Columns[0].Label;
        if (table.ColumnNames.Count(name => name == table.ColumnNames[label.Index]) > 1)
        {
            throw new InputException($"{table.Path} has two columns named {label.Text}; remove one.");
        }

        double[] ticks = Stamps.Ordered(table, table.Numbers(label.Index), label.Text, options.Backwards, StampWrap);
        double typical = Timing.TypicalStepS(ticks);
        double? unitS = UnitChoice.Size(
            table.Path, label.Text, label.Unit ?? stamps.Rule.Unit, options.TimeUnit, Units.Seconds, "--time-unit",
            notes);

        // Rows that share their stamps, as with whole seconds, step by less than the stamps do.
        double step = Math.Min(typical, (ticks[^1] - ticks[0]) / (ticks.Length - 1));
        if (unitS is null && step > SlowestStepS && (needsPace || ticks.Length >= TellingRows))
        {
            string doubt = Invariant($"{table.Path}: {label.Text} steps by {step:G4}, so it looks like ") + step switch
            {
                < 1.5 => "a sample count or milliseconds; give --rate HZ or --time-unit ms",
                < 500 => "milliseconds; give --time-unit ms",
                < 500_000 => "microseconds; give --time-unit us",
                _ => "nanoseconds; give --time-unit ns",
            } + ", or --time-unit s if it is seconds.";
            if (options.RateHz is { } rateHz)
            {
                return new(ticks, typical * rateHz, typical);
            }

            notes.Add(needsPace || step >= SlowestStepWithoutGyroS ? throw new InputException(doubt) : doubt);
        }

        double ticksPerS = unitS < 1 ? Math.Round(1 / unitS.Value) : 1 / (unitS ?? 1);
        if (ticksPerS / typical > maker.FastestHz * 1.001 || (ticks.Length > 20 && ticks[0] == ticks[^1]))
        {
            return options.RateHz is { } rateHz ? OfRate(table, null, rateHz, options) : throw new InputException(
                Invariant($"{table.Path}: {label.Text} steps by {(typical > 0 ? typical / ticksPerS : 0):G3} s, and ")
                + Invariant($"{maker.FastestHz} Hz is the limit; give its unit with --time-unit, or --rate HZ."));
        }

        return new(ticks, ticksPerS, typical) { Wrap = stamps.Rule.Unit is "us" or "100us" ? StampWrap : null };
    }

    private static Clock OfRate(NumberTable table, ColumnGroup? counter, double rateHz, ImportOptions options) =>
        counter?.Columns[0].Label is { } label
            ? new(Stamps.Ordered(table, table.Numbers(label.Index), label.Text, options.Backwards, CounterWrap),
                rateHz, 1)
            { IsCounter = true, Wrap = CounterWrap }
            : new([.. Enumerable.Range(0, table.RowCount).Select(row => (double)row)], rateHz, 1) { IsFromRows = true };

    private static double RateHz(NumberTable table, ColumnGroup? unusable, ImportOptions options)
    {
        string stated = Patterns.Find(
            table.Header.Title,
            @"^\W*(update|sample|sampling|output)[ _]?(rate|frequency)(\W*hz)?[^\w\n-]*"
            + @"(?<hz>-?\d+([.,]\d+)?(e[-+]?\d+)?)(?=\W*hz|[^\w\n]*$)").Groups["hz"].Value;
        bool isStated = double.TryParse(stated.Replace(',', '.'), CultureInfo.InvariantCulture, out double statedHz);
        return isStated && statedHz is >= Limits.SlowestHz and <= Limits.FastestHz ? statedHz
            : options.RateHz ?? throw new InputException(
                isStated ? Invariant($"{table.Path} states a rate of {stated} Hz, outside {Limits.SlowestHz} to ")
                    + Invariant($"{Limits.FastestHz} Hz; give the true one with --rate HZ.")
                : unusable?.Quantity == Quantity.Time
                ? $"{table.Path} has no numbers in {unusable} and states no rate; give its rate with --rate HZ."
                : $"{table.Path} has no column of time and states no rate; give its rate with --rate HZ.");
    }
}
