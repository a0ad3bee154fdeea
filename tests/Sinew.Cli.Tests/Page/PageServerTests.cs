using System.Net;
using System.Net.Sockets;
using System.Text;
using Sinew.Cli.Page;
using Sinew.Dashboard.Serving;
using Sinew.Files.Kits;
using Sinew.Motion.Body;

namespace Sinew.Cli.Tests.Page;

public sealed class PageServerTests
{
    private const string Wearer = """{ "text": "P-1", "mass_kg": 70 }""";

    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly Desk _desk = new(Kit.Of(Kit.Sets["lower-body"]), new WearerDetails(), "walk.sinew");

    [Theory]
    [InlineData("Host", "rebound.example")]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task Another_site_can_neither_read_nor_control_it(string header, string value)
    {
        using var server = new PageServer(AnyPort, sharedAs: null, _desk);
        using HttpClient client = ClientOf(server);
        client.DefaultRequestHeaders.Add(header, value);

        Assert.Equal(HttpStatusCode.Forbidden, (await client.GetAsync("/api/status")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await Order(client, "wearer", Wearer)).StatusCode);
        Assert.Null(_desk.Wearer.Id);
    }

    [Fact]
    public async Task Only_json_is_an_order_and_a_bad_one_is_refused_with_its_reason()
    {
        using var server = new PageServer(AnyPort, sharedAs: null, _desk);
        using HttpClient client = ClientOf(server);
        async Task<string> Refusal(string action, string json) =>
            await (await Order(client, action, json)).Content.ReadAsStringAsync();

        Assert.Equal(
            HttpStatusCode.UnsupportedMediaType, (await Order(client, "wearer", Wearer, "text/plain")).StatusCode);
        Assert.Contains("in metres", await Refusal("wearer", """{ "height_m": 175 }"""));
        Assert.Contains("JSON", await Refusal("wearer", "{"));
        Assert.Contains("cannot be done now", await Refusal("stop", "{}"));
        Assert.Equal(new WearerDetails(), _desk.Wearer);
        Assert.Equal(HttpStatusCode.NoContent, (await Order(client, "wearer", Wearer)).StatusCode);
        Assert.Equal(new WearerDetails("P-1", 70), _desk.Wearer);
    }

    [Fact]
    public void A_body_file_does_not_pass_to_the_next_wearer()
    {
        _desk.Wearer = new WearerDetails("P-1") { Sex = Sex.Female };

        _desk.Obey("wearer", new("P-1", MassKg: 60));
        Sex? kept = _desk.Wearer.Sex;
        _desk.Obey("wearer", new("P-2", MassKg: 90));

        Assert.Equal((Sex.Female, new WearerDetails("P-2", 90)), (kept, _desk.Wearer));
    }

    [Fact]
    public async Task A_sixth_tab_ends_the_oldest_stream_so_that_orders_still_get_through()
    {
        using var server = new PageServer(AnyPort, sharedAs: null, _desk);
        using HttpClient client = ClientOf(server);
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        List<Stream> tabs = [];

        while (tabs.Count < 6)
        {
            tabs.Add(await client.GetStreamAsync("/api/live", deadline.Token));
        }

        using var oldest = new StreamReader(tabs[0]);
        Assert.StartsWith("event: status", await oldest.ReadToEndAsync(deadline.Token));
    }

    [Fact]
    public async Task A_shared_page_opens_only_by_its_link()
    {
        using var server = new PageServer(AnyPort, sharedAs: IPAddress.Loopback, _desk);
        using HttpClient client = ClientOf(server);
        string[] paths = ["/", "/page.js", "/api/status", "/share.svg"];
        async Task<HttpStatusCode[]> Answers(string query) =>
            [.. (await Task.WhenAll(paths.Select(path => client.GetAsync(path + query))))
                .Select(answer => answer.StatusCode)];

        Assert.All([.. await Answers(""), .. await Answers("?token=guess")],
            code => Assert.Equal(HttpStatusCode.Forbidden, code));
        Assert.Matches("token=[0-9a-f]{32}$", server.ShareLink);
        Assert.Equal("", (await client.GetAsync(server.ShareLink)).RequestMessage!.RequestUri!.Query);
        Assert.All(await Answers(""), code => Assert.Equal(HttpStatusCode.OK, code));
    }

    [Fact]
    public void A_browser_that_never_reads_costs_the_recording_nothing()
    {
        using var scratch = new ScratchFolder();
        using var demo = new Cli("demo", "--out", scratch.Root, "--seconds", "9", "--no-browser", "--page-port", "0");
        var link = new Uri(demo.Link);
        using var stuck = new TcpClient { ReceiveBufferSize = 1024 };

        stuck.Connect(link.Host, link.Port);
        stuck.GetStream().Write(Encoding.ASCII.GetBytes($"GET /api/live HTTP/1.1\r\nHost: {link.Authority}\r\n\r\n"));

        Assert.Equal(0, demo.ExitCode);
        Assert.True(stuck.Available > 0);
        Assert.Contains("9 of 9 nodes complete", demo.Messages);
    }

    [Fact]
    public async Task The_page_stops_one_recording_and_starts_the_next_beside_it()
    {
        using var scratch = new ScratchFolder();
        Cli.Run("kit", "init", "--kit", scratch["kit.json"]);
        using var recorder = new Cli(
            "record", scratch["walk.sinew"], "--kit", scratch["kit.json"], "--listen", "127.0.0.1:0", "--wait", "0",
            "--no-browser", "--page-port", "0");
        using var client =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(recorder.Link) };

        recorder.Await("Recording ");
        (await Order(client, "stop", "{}")).EnsureSuccessStatusCode();
        recorder.Await("Not recording");
        Assert.Contains("No node was heard", await client.GetStringAsync("/api/status"));
        scratch.Write("walk-2.sinew", "in the way");
        (await Order(client, "start", "{}")).EnsureSuccessStatusCode();
        recorder.Await($"Start {scratch["walk-3.sinew"]}");
        (await Order(client, "start", "{}")).EnsureSuccessStatusCode();
        recorder.Await($"Recording {scratch["walk-3.sinew"]}");
        recorder.Interrupt();

        Assert.Equal(1, recorder.ExitCode);
        Assert.Equal("in the way", File.ReadAllText(scratch["walk-2.sinew"]));
        Assert.Equal(3, Directory.GetFiles(scratch.Root, "*.sinew").Length);
    }

    private static HttpClient ClientOf(PageServer server) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://127.0.0.1:{server.Port}") };

    private static async Task<HttpResponseMessage> Order(
        HttpClient client, string action, string body, string type = "application/json")
    {
        using var content = new StringContent(body, Encoding.UTF8, type);
        return await client.PostAsync($"/api/{action}", content);
    }
}
