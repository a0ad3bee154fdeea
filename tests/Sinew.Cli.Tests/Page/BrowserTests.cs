using System.Globalization;
using Microsoft.Playwright;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Cli.Tests.Page;

[Collection(nameof(Alone))]
public sealed class BrowserTests : IDisposable
{
    private const string Note = "<img src=x onerror=alert(1)> kerb";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [BrowserFact]
    public async Task An_operator_takes_the_demo_from_set_up_to_replay()
    {
        using var demo =
            new Cli("demo", "--setup", "--out", _scratch.Root, "--seconds", "170", "--no-browser", "--page-port", "0");
        await using Browser browser = await Browser.Open(demo.Link);

        await SetUp(browser);
        await browser.Page.GetByLabel("Marker's note").FillAsync(Note);
        await browser.Press("Set marker");
        await browser.See($"marker 1: {Note}");
        await LoseANode(browser);
        await Stunt(browser, "Pelvis", "Press its button");
        await browser.See("ALARM: button (pelvis)");
        Assert.Equal(Browser.PhoneWidth, await browser.Width());
        await browser.Press("Reset alarm");
        await browser.SeeNo("ALARM:");
        await browser.Press("Stop recording");
        await browser.Press("Press again to stop");

        await browser.Press("Replay", AriaRole.Link);
        Trial trial = Input.Read(_scratch["demo.sinew"]);
        await Seek(
            browser, trial.Marks.Single(mark => mark.Text.EndsWith(Note, StringComparison.Ordinal)).StartS + 0.1);
        await browser.See($"marker 1: {Note}");
        Assert.Equal(("P-17", 0), (trial.Wearer.Id, trial.Sensors.Sum(sensor => sensor.Missing)));
        Assert.Contains(trial.Marks, mark => mark.Text == "alarm reset");
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task A_replay_shows_the_analysis_and_the_page_finds_the_next_command_by_itself()
    {
        Cli.Run("demo", "--out", _scratch.Root, "--seconds", "9", "--no-browser", "--page-port", "0");
        string recording = _scratch["demo.sinew"];
        using var view = new Cli("view", recording, "--overlay", recording, "--no-browser", "--page-port", "0");
        await using Browser browser = await Browser.Open(view.Link);

        await Seek(browser, 7);
        double kneeDeg = NumberTable.Read(_scratch["angles.csv"])["knee_flexion_l"][700];
        await browser.See(FormattableString.Invariant($"L {kneeDeg:F0}"));
        await browser.See("See-through: demo");
        await browser.Page.GetByLabel("Speed").SelectOptionAsync("4");
        await browser.Press("Play");
        await browser.Page.WaitForFunctionAsync("() => document.querySelector('[type=range]').valueAsNumber > 8.9");
        Assert.Equal(Browser.PhoneWidth, await browser.Width());

        IAPIResponse report = await browser.Page.APIRequest.GetAsync($"{view.Link}report.html");
        Assert.Contains("not a medical device", await report.TextAsync());

        view.Interrupt();
        await browser.See("No connection to the recorder");
        using var next = new Cli(
            "demo", "--setup", "--out", _scratch["next"], "--no-browser", "--page-port", $"{new Uri(view.Link).Port}");
        await browser.See("All 9 nodes ready");
        Assert.Empty(browser.Complaints);
    }

    private static async Task SetUp(Browser browser)
    {
        await browser.See("All 9 nodes ready");
        await browser.Press("Assign by shaking");
        await browser.See("Shake the node for the pelvis.");
        await Stunt(browser, "Pelvis", "Shake it");
        await browser.See("Shake the node for the left thigh.");
        await browser.Press("Stop assigning");
        await browser.Press("Start recording");
        await browser.See("All 9 nodes recording");
        await browser.Page.GetByLabel("Id", new() { Exact = true }).FillAsync("P-17");
        await browser.Press("Save");
        await browser.See("Saved: P-17");
        await browser.See("Ready.");
        await browser.See("Knee flexion, °");
    }

    private static async Task LoseANode(Browser browser)
    {
        await Stunt(browser, "Left shank", "Out of range");
        await browser.See("No data from the left shank");
        await browser.See("No data: left shank.");
        await Stunt(browser, "Left shank", "Back in range");
        await browser.See("All 9 nodes recording");
    }

    private static async Task Stunt(Browser browser, string node, string stunt)
    {
        await browser.Page.GetByLabel("Simulated node").SelectOptionAsync(new SelectOptionValue { Label = node });
        await browser.Press(stunt);
    }

    private static Task Seek(Browser browser, double atS) =>
        browser.Page.GetByLabel("Time").FillAsync(Math.Round(atS, 1).ToString(CultureInfo.InvariantCulture));
}
