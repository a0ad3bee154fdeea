using System.Globalization;
using System.Text;
using Sinew.Dashboard.Report;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Detectors.Exercises;
using Sinew.Motion.Detectors.Falls;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Gait;
using Sinew.Motion.Results;

namespace Sinew.Cli.Tests.Reports;

public sealed class ReportTests
{
    private static readonly Summary Bare = new(
        "walk", "smoother", "chain", 10, null, null, null, null, [], [], [],
        new Dictionary<string, IReadOnlyDictionary<string, ValueRange>>(), [], []);

    private static readonly GaitSummary Limp = new(
        "sinew", 12, 10,
        new Dictionary<string, GaitParameter>
        {
            ["step_length"] = new(new(0.45, 0.01, 2.2, 5), new(0.55, 0.01, 1.8, 5), null),
            ["foot_off"] = new(new(58, 1, 1.7, 5), new(64, 1, 1.6, 5), null),
        },
        []);

    [Fact]
    public void Names_notes_and_markers_stay_text()
    {
        const string Text = "\"><b>Ann & Bo</b>";
        string html = Html(Bare with
        {
            Input = Text,
            Wearer = Text,
            Notes = [Text],
            Marks = [new TrialMark(1, null, Text, Text)],
            LeftOut = [new(Text, Text)],
        });

        Assert.DoesNotContain("<b>", html);
        Assert.Equal(8, html.Split("&quot;&gt;&lt;b&gt;Ann &amp; Bo").Length - 1);
    }

    [Fact]
    public void Only_what_was_looked_for_is_said_to_be_absent()
    {
        Assert.DoesNotContain("not detected", Html(Bare));
        Assert.Contains("not detected: falls.", Html(Bare with { Falls = new FallSummary(0, 60) }));
        Assert.Contains("2 falls were detected.", Html(Bare with { Falls = new FallSummary(2, 60) }));
    }

    [Fact]
    public void Tremor_leg_movements_and_exercises_have_their_figures()
    {
        TremorFigures arm = new("hand_r", 40, 5.2, 1.25, 2);
        string html = Html(Bare with
        {
            Tremor = new TremorSummary([arm], [new("rest", 12, 27, null, [arm with { TremorPercent = 90 }])]),
            LegMovements =
                new LegMovementSummary(2.5, new Dictionary<string, int> { ["foot_l"] = 70 }, 3, 50, 20, null),
            Exercises = new Dictionary<string, ExerciseFigures> { ["squat"] = new(8, 20, 0.9, "good", null) },
        });

        Assert.Contains("The right hand showed tremor for 40.0 % of the time, at 5.2 Hz.", html);
        Assert.Contains("Rest test at 12 s, right hand</th><td>90.0</td><td>5.2</td><td>1.25</td>", html);
        Assert.Contains("In 2.5 h of lying, the legs made 50 periodic movements: 20.0 an hour.", html);
        Assert.Contains("Squat</th><td>8</td><td>20.0 s</td><td>0.90 (good)</td>", html);
    }

    [Fact]
    public void Each_side_has_its_own_figures_and_toe_off_and_moments_are_per_kilogram()
    {
        ListTable cycles = new ListBuilder<int>("cycles", [0, 100]).Number("percent", 0, percent => percent)
            .Number("moments_knee_flexion_l_mean", 1, percent => 2 * percent)
            .Number("moments_knee_flexion_r_mean", 1, percent => percent).ToTable();

        string html = Html(Bare with { Gait = Limp, MassKg = new(100, "given") }, cycles);

        Assert.Contains("0.45 m on the left and 0.55 m on the right: an asymmetry of 20.0 %", html);
        Assert.Contains("class=\"left rule\" d=\"M580 ", html);
        Assert.Contains("class=\"right rule\" d=\"M640 ", html);
        Assert.Contains("class=\"right\" d=\"M 0 1000 1000 500\"", html);
        Assert.Contains(">2.0</text>", html);
    }

    [Fact]
    public void The_locale_and_the_time_zone_change_nothing()
    {
        Summary summary = Bare with { Gait = Limp, StartedUtc = new(2026, 3, 1, 1, 30, 0, TimeSpan.FromHours(2)) };
        string plain = Html(summary);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        odd.DateTimeFormat.TimeSeparator = ".";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        string local = Html(summary);
        CultureInfo.CurrentCulture = before;

        Assert.Equal(plain, local);
        Assert.Contains("2026-02-28 23:30 UTC", plain);
    }

    [Fact]
    public void Ten_restless_hours_stay_far_under_5_MB()
    {
        var random = new Random(1);
        double[] timeS = [.. Enumerable.Range(0, 360_000).Select(row => row / 10.0)];
        ResultTable Noise(string name, params string[] columns) => new(name, 2, timeS, [.. columns.Select(
            column => new ResultColumn(column, Array.ConvertAll(timeS, _ => 100 * random.NextDouble())))]);
        ListTable events = new ListBuilder<double>("events", [.. timeS.Where((_, row) => row % 4 == 0)])
            .Number("start", 2, atS => atS).Number("end", 2, atS => atS + 0.1).Word("label", _ => "freeze").ToTable();
        Summary summary = Bare with
        {
            DurationS = 36_000,
            Gait = Limp,
            Marks = [.. timeS.Take(50_000).Select(atS => new TrialMark(atS, null, null, "a marker"))],
        };

        string html = AnalysisReport.Html(new TrialAnalysis(
            [Noise("angles", "knee_flexion_l"), Noise("positions", "foot_l_x", "foot_l_y")], [events], summary));

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 40_000, 200_000);
        Assert.Contains("Time, h", html);
        Assert.Contains("And 89960 more", html);
    }

    [Fact]
    public void Analyze_and_both_kinds_of_compare_write_a_page_that_stands_alone()
    {
        using var scratch = new ScratchFolder();
        string recording = Cli.Record(scratch, "--scenario", "limp", "--seconds", "14");
        Cli.Run("analyze", recording, "--out", scratch["a"]);
        Cli.Run("compare", scratch["a"], scratch["a"], "--align", "none", "--out", scratch["agree"]);
        Cli.Run("compare", "--change", scratch["a"], recording, "--out", scratch["change"]);

        Assert.All(
            [("a", "Joint moments"), ("agree", "Bland-Altman plots"), ("change", "Mean gait cycles")],
            ((string Folder, string Heading) page) =>
            {
                string html = File.ReadAllText(scratch[$"{page.Folder}/report.html"]);
                Assert.Contains($">{page.Heading}</h", html);
                Assert.Contains("not a medical device", html);
                Assert.DoesNotMatch(@"<script|src=|href=|url\(|NaN|Infinity", html);
            });
        string change = File.ReadAllText(scratch["change/report.html"]);
        Assert.Contains("<path class=\"first band\"", change);
        Assert.Contains("<path class=\"second band\"", change);
    }

    private static string Html(Summary summary, params ListTable[] lists) =>
        AnalysisReport.Html(new TrialAnalysis([], lists, summary));
}
