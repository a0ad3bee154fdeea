using Microsoft.Playwright;

namespace Sinew.Cli.Tests.Page;

/// <summary>
/// A page in the installed Chromium, as narrow as a phone. It notes every error and every outside request.
/// </summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public const int PhoneWidth = 390;

    // The page is drawn without a graphics card, on a machine that runs other tests too.
    private const int PatienceMs = 90_000;

    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "microsoft-edge", "chrome.exe"];

    private static readonly string[] UsualPlaces =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    private static readonly string? Executable = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(_ => Names, Path.Combine)
        .Concat(UsualPlaces)
        .Prepend(Environment.GetEnvironmentVariable("SINEW_BROWSER"))
        .FirstOrDefault(File.Exists);

    /// <summary>Null when the tests should run. SINEW_REQUIRE_BROWSER turns a skip into a failure.</summary>
    public static string? SkipReason =>
        Executable is null && Environment.GetEnvironmentVariable("SINEW_REQUIRE_BROWSER") != "1"
        ? "No Chromium, Chrome or Edge is installed; install one, or name it in SINEW_BROWSER, to run this test."
        : null;

    public IPage Page => page;

    public List<string> Complaints { get; } = [];

    public static async Task<Browser> Open(string link)
    {
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable });
        IPage page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = PhoneWidth, Height = 800 } });
        var opened = new Browser(playwright, chromium, page);
        page.SetDefaultTimeout(PatienceMs);
        page.PageError += (_, error) => opened.Complaints.Add(error);
        page.Request += (_, request) =>
            opened.Complaints.AddRange(new Uri(request.Url).IsLoopback ? [] : [request.Url]);
        await page.GotoAsync(link);
        return opened;
    }

    /// <summary>By the keyboard, which every control must answer to.</summary>
    public async Task Press(string name, AriaRole role = AriaRole.Button)
    {
        ILocator control = page.GetByRole(role, new() { Name = name, Exact = true, Disabled = false });
        await control.PressAsync("Enter");
    }

    public Task See(string text) => page.GetByText(text).First.WaitForAsync();

    public Task SeeNo(string text) =>
        page.GetByText(text).First.WaitForAsync(new() { State = WaitForSelectorState.Detached });

    public Task<int> Width() => page.EvaluateAsync<int>("document.documentElement.scrollWidth");

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.SkipReason;
}

/// <summary>A browser would starve the tests that keep real time.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
